/* VTK's XML formats: .vtu, .vtp, .vts, .vtr and .vti, and the files that list those. */
#include "formats.h"
#include "names.h"
#include "vtk_encoding.h"
#include "xml.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct document {
    dataset *d;
    const char *origin;
    xml tree;
    vtk_encoding how; /* the form is that of the appended data */
    text_span appended;
    numbers values, nodes, ends;
} document;

/* Reads an attribute of `count` numbers. Those that it lacks are NaN. */
static void numbers_of(const xml_element *element, const char *name, const char *otherwise,
                       double *values, size_t count)
{
    const char *text = xml_attribute(element, name, otherwise);
    text_span rest = {text, text + strlen(text)};
    for (size_t k = 0; k < count; k++)
        if (!text_number(next_word(&rest), &values[k]))
            values[k] = NAN;
}

static size_t count_of(const xml_element *element, const char *name, const char *otherwise)
{
    double value = 0.0;
    numbers_of(element, name, otherwise, &value, 1);
    return value >= 0.0 ? (size_t)fmin(value, 1e12) : 0;
}

static bool find_type(const char *name, number_type *type)
{
    const size_t letters = strcspn(name, "123456789");
    const long bits = strtol(name + letters, NULL, 10);
    type->width = (size_t)bits / 8;
    type->kind = !strncmp(name, "Float", 5) ? NUMBER_REAL : NUMBER_SIGNED;
    type->kind = !strncmp(name, "UInt", 4) ? NUMBER_UNSIGNED : type->kind;
    return bits == 32 || bits == 64 || (type->kind != NUMBER_REAL && (bits == 8 || bits == 16));
}

static mowns_status decode(document *doc, const xml_element *from, const char *what, size_t most,
                           numbers *into, mowns_error *error)
{
    vtk_encoding how = doc->how;
    if (!from || !find_type(xml_attribute(from, "type", ""), &how.type))
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s has no numbers for \"%s\"", doc->origin,
                          what);
    const char *format = xml_attribute(from, "format", "ascii");
    text_span data = from->text;
    if (!strcmp(format, "appended")) {
        const size_t offset = count_of(from, "offset", "0");
        data = doc->appended;
        data.start = offset < (size_t)(data.end - data.start) ? data.start + offset : data.end;
    } else {
        how.form = strcmp(format, "binary") ? VTK_TEXT : VTK_BASE64;
    }
    free(into->at);
    const mowns_status status = vtk_decode(
        data, how, most < DATASET_MOST_NUMBERS ? most : DATASET_MOST_NUMBERS, into, error);
    if (status == MOWNS_BAD_INPUT)
        (void)mowns_fail(error, status, "%s: the array \"%s\" %s", doc->origin, what,
                         error->message);
    return status;
}

static const xml_element *next_array(const document *doc, const xml_element *group,
                                     const xml_element *after)
{
    return xml_child(&doc->tree, group, "DataArray", after);
}

static mowns_status decode_named(document *doc, const xml_element *group, const char *name,
                                 size_t most, numbers *into, mowns_error *error)
{
    const xml_element *at = next_array(doc, group, NULL);
    while (at && strcmp(xml_attribute(at, "Name", ""), name) != 0)
        at = next_array(doc, group, at);
    return decode(doc, at, name, most, into, error);
}

static mowns_status add_cells(document *doc, const xml_element *piece, mowns_error *error)
{
    static const struct {
        const char *group, *count;
        int type;
    } lists[] = {{"Cells", "NumberOfCells", 0},
                 {"Verts", "NumberOfVerts", VTK_VERTEX},
                 {"Lines", "NumberOfLines", VTK_LINE},
                 {"Polys", "NumberOfPolys", VTK_POLYGON},
                 {"Strips", "NumberOfStrips", VTK_STRIP}};
    for (size_t k = 0; k < sizeof lists / sizeof *lists; k++) {
        const xml_element *group = xml_child(&doc->tree, piece, lists[k].group, NULL);
        const size_t count = count_of(piece, lists[k].count, "0");
        if (count == 0)
            continue;
        MOWNS_TRY(decode_named(doc, group, "offsets", count, &doc->ends, error));
        MOWNS_TRY(decode_named(doc, group, "connectivity",
                               count * CELL_MOST_NODES + dataset_last(doc->d)->points, &doc->nodes,
                               error));
        if (!lists[k].type)
            MOWNS_TRY(decode_named(doc, group, "types", count, &doc->values, error));
        MOWNS_TRY(vtk_add_cells(doc->d, doc->nodes, doc->ends, doc->values, lists[k].type,
                                doc->origin, error));
    }
    return MOWNS_OK;
}

static mowns_status add_arrays(document *doc, const xml_element *piece, bool at_cells,
                               mowns_error *error)
{
    const xml_element *group =
        xml_child(&doc->tree, piece, at_cells ? "CellData" : "PointData", NULL);
    const size_t length = at_cells ? dataset_last(doc->d)->cells : dataset_last(doc->d)->points;
    for (const xml_element *at = NULL; (at = next_array(doc, group, at));) {
        const char *name = xml_attribute(at, "Name", "");
        const size_t components = count_of(at, "NumberOfComponents", "1");
        const bool wanted = vtk_is_wanted(doc->d, name, components);
        if (wanted)
            MOWNS_TRY(decode(doc, at, name, length * components, &doc->values, error));
        MOWNS_TRY(vtk_add_array(doc->d, name, at_cells, components,
                                wanted ? doc->values : (numbers){0}, doc->origin, error));
    }
    return MOWNS_OK;
}

/* The coordinates of a rectilinear grid, or of an image. */
static mowns_status add_axes(document *doc, const xml_element *grid, const xml_element *piece,
                             const double extent[6], mowns_error *error)
{
    const xml_element *group = xml_child(&doc->tree, piece, "Coordinates", NULL), *at = NULL;
    double first[3], step[3], turn[9];
    numbers_of(grid, "Origin", "0 0 0", first, 3);
    numbers_of(grid, "Spacing", "1 1 1", step, 3);
    numbers_of(grid, "Direction", "1 0 0 0 1 0 0 0 1", turn, 9);
    if (turn[0] != 1.0 || turn[4] != 1.0 || turn[8] != 1.0)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s is a rotated image; save it as VTU",
                          doc->origin);
    const bool listed = xml_is(grid, "RectilinearGrid");
    for (int k = 0; k < 3; k++) {
        at = next_array(doc, group, at);
        if (listed)
            MOWNS_TRY(decode(doc, at, "Coordinates", DATASET_MOST_POINTS, &doc->values, error));
        MOWNS_TRY(vtk_add_axis(doc->d, k, listed ? doc->values : (numbers){0},
                               first[k] + step[k] * extent[2 * k], step[k], doc->origin, error));
    }
    return MOWNS_OK;
}

static mowns_status add_piece(document *doc, const xml_element *grid, const xml_element *piece,
                              mowns_error *error)
{
    double extent[6];
    numbers_of(piece, "Extent", "", extent, 6);
    const double size[] = {extent[1] - extent[0] + 1.0, extent[3] - extent[2] + 1.0,
                           extent[5] - extent[4] + 1.0};
    const bool lists_cells = xml_is(grid, "UnstructuredGrid") || xml_is(grid, "PolyData");
    const double points =
        lists_cells ? (double)count_of(piece, "NumberOfPoints", "0") : size[0] * size[1] * size[2];
    if (points == 0.0)
        return MOWNS_OK;
    if (lists_cells) {
        MOWNS_TRY(dataset_add_zone(doc->d, points, doc->origin, error));
        MOWNS_TRY(add_cells(doc, piece, error));
    } else {
        MOWNS_TRY(dataset_add_grid(doc->d, size, doc->origin, error));
    }
    if (lists_cells || xml_is(grid, "StructuredGrid")) {
        const xml_element *group = xml_child(&doc->tree, piece, "Points", NULL);
        MOWNS_TRY(decode(doc, next_array(doc, group, NULL), "Points", 3 * (size_t)points,
                         &doc->values, error));
        MOWNS_TRY(vtk_add_points(doc->d, doc->values, doc->origin, error));
    } else {
        MOWNS_TRY(add_axes(doc, grid, piece, extent, error));
    }
    MOWNS_TRY(add_arrays(doc, piece, false, error));
    return add_arrays(doc, piece, true, error);
}

/* Field data that cannot be read is no loss, since the case may state the same. */
static void add_conditions(document *doc, const xml_element *holder)
{
    const xml_element *group = xml_child(&doc->tree, holder, "FieldData", NULL);
    for (const xml_element *at = NULL; (at = next_array(doc, group, at));) {
        mowns_error ignored;
        if (decode(doc, at, "", 1, &doc->values, &ignored) == MOWNS_OK && doc->values.count == 1)
            name_condition(doc->d->stated, xml_attribute(at, "Name", ""), doc->values.at[0]);
    }
}

static mowns_status find_encoding(document *doc, mowns_error *error)
{
    static const char *const compressors[] = {"", "vtkZLibDataCompressor", "vtkLZ4DataCompressor",
                                              "vtkLZMADataCompressor"};
    const xml_element *root = doc->tree.element;
    vtk_encoding *how = &doc->how;
    const char *compressor = xml_attribute(root, "compressor", "");
    while (how->compressor < VTK_LZMA && strcmp(compressor, compressors[how->compressor]) != 0)
        how->compressor++;
    if (strcmp(compressor, compressors[how->compressor]) != 0)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s is compressed by %s; save it with zlib, LZ4, LZMA or none",
                          doc->origin, compressor);
    how->type.big_endian = !strcmp(xml_attribute(root, "byte_order", ""), "BigEndian");
    const bool wide = !strcmp(xml_attribute(root, "header_type", ""), "UInt64");
    how->header = (number_type){NUMBER_UNSIGNED, wide ? 8 : 4, how->type.big_endian};
    const xml_element *appended = xml_child(&doc->tree, root, "AppendedData", NULL);
    const char *mark = appended ? memchr(appended->text.start, '_',
                                         (size_t)(appended->text.end - appended->text.start))
                                : NULL;
    how->form =
        mark && !strcmp(xml_attribute(appended, "encoding", ""), "raw") ? VTK_RAW : VTK_BASE64;
    doc->appended = mark ? (text_span){mark + 1, appended->text.end} : (text_span){0};
    return MOWNS_OK;
}

/* The files still to be read, which lists such as .vtm, .pvtu and .pvd add to. */
typedef struct queue {
    char **path;
    size_t count;
} queue;

static mowns_status enqueue(document *doc, const char *name, queue *files, mowns_error *error)
{
    if (doc->d->files_left == 0)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s refers to more than the limit of %d files",
                          doc->origin, DATASET_MOST_ZONES);
    doc->d->files_left--;
    const char *slash = *name == '/' ? NULL : strrchr(doc->origin, '/');
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%.*s%s", slash ? (int)(slash + 1 - doc->origin) : 0,
                   doc->origin, name);
    char **all = realloc(files->path, (files->count + 1) * sizeof *all);
    files->path = all ? all : files->path;
    if (!all || !(all[files->count] = strdup(path)))
        return mowns_no_memory(error, doc->origin);
    files->count++;
    return MOWNS_OK;
}

static mowns_status add_listed(document *doc, queue *files, mowns_error *error)
{
    const xml_element *all = doc->tree.element, *end = all + doc->tree.count;
    double latest = NAN, time = NAN;
    for (const xml_element *at = all; at < end; at++) {
        numbers_of(at, "timestep", "", &time, 1);
        latest = fmax(latest, time);
    }
    for (const xml_element *at = all; at < end; at++) {
        const char *name = xml_attribute(at, "file", xml_attribute(at, "Source", ""));
        numbers_of(at, "timestep", "", &time, 1);
        if (time < latest)
            remark(doc->d->told, false, "the file lists several times; the last, %g, is used",
                   latest);
        else if (*name)
            MOWNS_TRY(enqueue(doc, name, files, error));
    }
    return MOWNS_OK;
}

static mowns_status add_document(document *doc, queue *files, mowns_error *error)
{
    const xml_element *root = doc->tree.element;
    const char *type = xml_attribute(root, "type", "");
    const xml_element *grid = xml_child(&doc->tree, root, type, NULL);
    if (!xml_is(root, "VTKFile") || !grid)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s is XML, but holds no VTK data", doc->origin);
    MOWNS_TRY(find_encoding(doc, error));
    add_conditions(doc, root);
    add_conditions(doc, grid);
    if (text_is_one_of(type, "vtkMultiBlockDataSet|vtkPartitionedDataSet|Collection|"
                             "vtkPartitionedDataSetCollection|PUnstructuredGrid|PPolyData|"
                             "PStructuredGrid|PRectilinearGrid|PImageData"))
        return add_listed(doc, files, error);
    if (!text_is_one_of(type, "UnstructuredGrid|PolyData|StructuredGrid|RectilinearGrid|ImageData"))
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s is a VTK file of type %s; save it as VTU",
                          doc->origin, type);
    for (const xml_element *at = NULL; (at = xml_child(&doc->tree, grid, "Piece", at));)
        MOWNS_TRY(add_piece(doc, grid, at, error));
    return MOWNS_OK;
}

static mowns_status read_one(dataset *d, const source *file, queue *files, mowns_error *error)
{
    document doc = {.d = d, .origin = file->path};
    mowns_status status = xml_parse(file, "AppendedData", &doc.tree, error);
    if (status == MOWNS_OK)
        status = add_document(&doc, files, error);
    xml_free(&doc.tree);
    free(doc.values.at);
    free(doc.nodes.at);
    free(doc.ends.at);
    return status;
}

mowns_status mowns_read_vtk_xml(dataset *d, const source *file, mowns_error *error)
{
    queue files = {0};
    mowns_status status = read_one(d, file, &files, error);
    for (size_t k = 0; k < files.count; k++) {
        source listed = {0};
        if (status == MOWNS_OK)
            status = source_load(files.path[k], 0, &listed, error);
        if (status == MOWNS_OK)
            status = read_one(d, &listed, &files, error);
        source_free(&listed);
        free(files.path[k]);
    }
    free(files.path);
    return status;
}
