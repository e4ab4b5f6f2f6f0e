# A program that links this has every built-in feature.
add_library(countersign_features INTERFACE)

# countersign_add_feature(NAME CLASS SOURCES ...)
# Makes the static Qt plugin countersign_NAME, whose Feature is CLASS in CLASS.cpp, and adds it to
# countersign_features.
function(countersign_add_feature name class)
    countersign_add_library(${name} ${ARGN} DEPENDS countersign_distsql)
    # Only moc's output reads this, and on the whole target it would void the precompiled header.
    set_source_files_properties(${class}.cpp PROPERTIES
        COMPILE_DEFINITIONS QT_STATICPLUGIN SKIP_PRECOMPILE_HEADERS ON)

    # Nothing refers to the import, so the linker would drop it from an archive.
    set(import ${CMAKE_CURRENT_BINARY_DIR}/Import${class}.cpp)
    file(CONFIGURE OUTPUT ${import} CONTENT "#include <QtPlugin>\nQ_IMPORT_PLUGIN(${class})\n")
    add_library(countersign_${name}_import OBJECT ${import})
    target_link_libraries(countersign_${name}_import PRIVATE Qt6::Core)
    target_link_libraries(countersign_features INTERFACE
        $<TARGET_OBJECTS:countersign_${name}_import> countersign_${name})
endfunction()

add_subdirectory(distsql)
add_subdirectory(mask)
add_subdirectory(broadcast)
add_subdirectory(readwrite_splitting)
add_subdirectory(shadow)
add_subdirectory(sharding)
add_subdirectory(encrypt)
