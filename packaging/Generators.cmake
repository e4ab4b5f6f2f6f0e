# CPack reads this once for each generator. Debian's packages depend on its libraries; the others carry their own.
if(CPACK_GENERATOR STREQUAL DEB)
    set(CPACK_COMPONENTS_ALL server console headers)
    set(CPACK_COMPONENT_INCLUDE_TOPLEVEL_DIRECTORY OFF)
else()
    # `runtime` looks at the programs, so it comes last.
    set(CPACK_COMPONENTS_ALL server console headers runtime)
    if(NOT CPACK_GENERATOR STREQUAL TGZ)
        list(REMOVE_ITEM CPACK_COMPONENTS_ALL headers)
    endif()
    set(CPACK_COMPONENTS_GROUPING ALL_COMPONENTS_IN_ONE)
endif()
