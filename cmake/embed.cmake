# A script. Writes OUTPUT, a C file that defines the string NAME: the FILES, each followed by a
# blank line.
set(bytes)
foreach(file ${FILES})
  file(READ ${file} contents HEX)
  string(APPEND bytes ${contents}0a)
endforeach()
string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
string(REPLACE "0x0a," "0x0a,\n" bytes "${bytes}")
file(WRITE ${OUTPUT} "const char ${NAME}[] = {\n${bytes}0};\n")
