#ifndef __LGTM_TIME_H
#define __LGTM_TIME_H
typedef unsigned long size_t;
#define NULL ((void *)0)
typedef long time_t, clock_t;
struct timespec { time_t tv_sec; long tv_nsec; };
#define CLOCKS_PER_SEC 1000000L
#define TIME_UTC 1
#endif
