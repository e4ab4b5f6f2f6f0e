# A program that links this has every built-in feature.
add_library(countersign_features INTERFACE)

# countersign_add_feature(NAME CLASS SOURCES ...)
# Makes the static Qt plugin countersign_NAME, whose Feature is CLASS, and adds it to countersign_features.
function(countersign_add_feature name class)
    countersign_add_library(${name} ${ARGN} DEPENDS countersign_distsql)
    # moc's output is the only reader of this, and a definition for the whole target would void the
    # precompiled header.
    set(plugin_source ${CMAKE_CURRENT_BINARY_DIR}/countersign_${name}_moc/moc_${class}.cpp)
    set_source_files_properties(${class}.cpp ${plugin_source} PROPERTIES
        COMPILE_DEFINITIONS QT_STATICPLUGIN SKIP_PRECOMPILE_HEADERS ON)

    set(import ${CMAKE_CURRENT_BINARY_DIR}/Import${class}.cpp)
    file(CONFIGURE OUTPUT ${import} CONTENT "#include <QtPlugin>\nQ_IMPORT_PLUGIN(${class})\n")
    add_library(countersign_${name}_import OBJECT ${import})
    target_link_libraries(countersign_${name}_import PRIVATE Qt6::Core)
    target_link_libraries(countersign_features INTERFACE
        $<TARGET_OBJECTS:countersign_${name}_import> countersign_${name}_import countersign_${name})
endfunction()

add_subdirectory(distsql)
add_subdirectory(mask)
