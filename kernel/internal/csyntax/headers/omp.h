#ifndef __LGTM_OMP_H
#define __LGTM_OMP_H
typedef struct __lgtm_lock omp_lock_t;
typedef struct __lgtm_nested_lock omp_nest_lock_t;
int omp_get_thread_num(void), omp_get_num_threads(void), omp_get_max_threads(void);
#endif
