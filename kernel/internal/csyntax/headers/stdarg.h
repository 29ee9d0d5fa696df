#ifndef __LGTM_STDARG_H
#define __LGTM_STDARG_H
typedef struct __lgtm_arguments va_list;
#define va_start(list, last) va_start
#define va_arg(list, type) va_arg
#define va_copy(to, from) va_copy
#define va_end(list) va_end
#endif
