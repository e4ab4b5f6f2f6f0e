# `./dev fuzz` builds this. libFuzzer needs Clang, whatever builds the rest, so the parsers are compiled again
# here: a folder at a time, as the linters read them.
find_program(CLANG clang++)
if(NOT CLANG)
    return()
endif()

set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
function(countersign_add_fuzzed folder)
    string(MAKE_C_IDENTIFIER fuzzed_${folder} unit)
    list(TRANSFORM ARGN REPLACE ".+" "#include \"${folder}/\\0.cpp\"\n")
    list(JOIN ARGN "" includes)
    file(CONFIGURE OUTPUT ${unit}.cpp CONTENT "${includes}")
    add_custom_command(OUTPUT ${unit}.o DEPENDS ${unit}.cpp DEPFILE ${unit}.d VERBATIM COMMAND_EXPAND_LISTS
        COMMAND ${CLANG} -std=c++20 -O1 -gline-tables-only -fPIC ${sanitizers} -I${PROJECT_SOURCE_DIR}
            "-I$<JOIN:$<TARGET_PROPERTY:Qt6::Core,INTERFACE_INCLUDE_DIRECTORIES>,;-I>"
            "-I$<JOIN:$<TARGET_PROPERTY:Qt6::Network,INTERFACE_INCLUDE_DIRECTORIES>,;-I>"
            -MMD -MF ${unit}.d -c ${CMAKE_CURRENT_BINARY_DIR}/${unit}.cpp -o ${unit}.o)
    set(fuzzed_objects ${fuzzed_objects} ${unit}.o PARENT_SCOPE)
endfunction()

get_target_property(sql_sources countersign_sql SOURCES)
list(FILTER sql_sources INCLUDE REGEX "\\.cpp$")
list(TRANSFORM sql_sources REPLACE "\\.cpp$" "")
countersign_add_fuzzed(server/sql ${sql_sources})
countersign_add_fuzzed(server/config JdbcOptions JdbcUrl OdbcAttributes)
countersign_add_fuzzed(server descriptor/UriTemplate protocol/JsonRpc transport/LineFramer)
countersign_add_fuzzed(tests/sql FuzzTargets Invariants)

set(fuzzer ${PROJECT_BINARY_DIR}/tests/fuzzer)
add_custom_command(OUTPUT ${fuzzer} DEPENDS ${fuzzed_objects} countersign_base countersign_config VERBATIM
    COMMAND ${CLANG} ${sanitizers} ${fuzzed_objects} $<TARGET_FILE:countersign_config>
        $<TARGET_FILE:countersign_base> $<TARGET_FILE:Qt6::Network> $<TARGET_FILE:Qt6::Core> -o ${fuzzer})
add_custom_target(fuzz DEPENDS ${fuzzer})
