find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)

set(COUNTERSIGN_LAB_FILE ${PROJECT_BINARY_DIR}/lab.json)
add_test(NAME lab_start COMMAND Python3::Interpreter -m tools.lab start ${COUNTERSIGN_LAB_FILE}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
add_test(NAME lab_stop COMMAND Python3::Interpreter -m tools.lab stop ${COUNTERSIGN_LAB_FILE}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(lab_start PROPERTIES FIXTURES_SETUP lab)
set_tests_properties(lab_stop PROPERTIES FIXTURES_CLEANUP lab)

# countersign_add_test(NAME [WIDGETS] [LAB] [PROXY] [SOURCES ...] [DEPENDS ...] [PROGRAMS ...])
# Builds tst_NAME from tst_NAME.cpp and SOURCES. PROGRAMS are the targets that it runs.
#   LAB    needs the plain databases.
#   PROXY  needs a Proxy. With LAB too, it runs twice, as NAME and NAME_proxy, so that CTest can report
#          the Proxy half as skipped where none is installed.
function(countersign_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "WIDGETS;LAB;PROXY" "" "SOURCES;DEPENDS;PROGRAMS")
    set(program tst_${name})
    if(arg_WIDGETS)
        set(widgets WIDGETS)
    endif()
    countersign_add_program(${program} TEST ${widgets}
        SOURCES ${program}.cpp ${arg_SOURCES} DEPENDS countersign_test_support ${arg_DEPENDS})
    if(arg_PROGRAMS)
        add_dependencies(${program} ${arg_PROGRAMS})
    endif()

    if(arg_LAB OR NOT arg_PROXY)
        countersign_register_test(${name} plain $<TARGET_FILE:${program}>)
    endif()
    if(arg_LAB)
        set_tests_properties(${name} PROPERTIES FIXTURES_REQUIRED lab)
    endif()
    if(arg_PROXY)
        countersign_register_test(${name}_proxy proxy
            ${Python3_EXECUTABLE} -m tools.lab with-proxy ${COUNTERSIGN_LAB_FILE} $<TARGET_FILE:${program}>)
        # One at a time: a Standalone Proxy keeps the rules of all its databases in one unlocked map.
        set_tests_properties(${name}_proxy PROPERTIES
            FIXTURES_REQUIRED lab RESOURCE_LOCK proxies SKIP_RETURN_CODE 77)
    endif()
endfunction()

function(countersign_register_test name half)
    add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set(environment COUNTERSIGN_LAB=${COUNTERSIGN_LAB_FILE} COUNTERSIGN_LAB_HALF=${half}
        LANGUAGE=en QT_QPA_PLATFORM=offscreen QTEST_FUNCTION_TIMEOUT=900000)
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 1200)
endfunction()
