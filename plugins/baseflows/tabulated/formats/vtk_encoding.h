/* How VTK's XML files store an array: as text, base64 or raw bytes, and perhaps compressed. */
#ifndef TABULATED_VTK_ENCODING_H
#define TABULATED_VTK_ENCODING_H

#include "vtk.h"

typedef struct vtk_encoding {
    enum { VTK_TEXT, VTK_BASE64, VTK_RAW } form;
    enum { VTK_PLAIN, VTK_ZLIB, VTK_LZ4, VTK_LZMA } compressor;
    number_type header, type;
} vtk_encoding;

/* Decodes the array that begins `data`, if it has at most `most` numbers. The caller frees the
 * result, even on failure. The message does not name the file. */
mowns_status vtk_decode(text_span data, vtk_encoding how, size_t most, numbers *result,
                        mowns_error *error);

#endif
