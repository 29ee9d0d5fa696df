#ifndef __LGTM_STDIO_H
#define __LGTM_STDIO_H
typedef unsigned long size_t;
#define NULL ((void *)0)
typedef struct __lgtm_file FILE;
typedef struct __lgtm_position fpos_t;
#define EOF (-1)
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define stdin stdin
#define stdout stdout
#define stderr stderr
#endif
