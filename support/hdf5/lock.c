/* This file is part of libmowns alone, so that all plugins share the lock. */
#include <mowns/hdf5_lock.h>

#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void mowns_hdf5_lock(void)
{
    (void)pthread_mutex_lock(&lock);
}

void mowns_hdf5_unlock(void)
{
    (void)pthread_mutex_unlock(&lock);
}
