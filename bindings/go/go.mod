module libsampling.invalid/sampling

go 1.24
