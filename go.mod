module lgtm

go 1.24
