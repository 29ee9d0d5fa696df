#ifndef __LGTM_STDATOMIC_H
#define __LGTM_STDATOMIC_H
typedef _Atomic _Bool atomic_bool;
typedef _Atomic _Bool atomic_flag;
typedef _Atomic int atomic_int;
typedef _Atomic unsigned atomic_uint;
typedef _Atomic long atomic_long;
typedef _Atomic unsigned long atomic_ulong;
typedef _Atomic long long atomic_llong;
typedef _Atomic unsigned long long atomic_ullong;
typedef _Atomic unsigned long atomic_size_t;
#endif
