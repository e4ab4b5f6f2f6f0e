find_package(yaml-cpp REQUIRED)

countersign_add_library(descriptor
    SOURCES
        CompiledDescriptors.cpp
        DescriptorChecks.cpp
        DescriptorSource.h
        Descriptors.cpp Descriptors.h
        Fragments.cpp
        Schema.cpp Schema.h
        UriTemplate.cpp UriTemplate.h
        YamlToCbor.cpp
    DEPENDS countersign_base
    PRIVATE_DEPENDS ${YAML_CPP_LIBRARIES})

countersign_add_program(descriptor-compiler SOURCES compiler/main.cpp DEPENDS countersign_descriptor)
set_target_properties(descriptor-compiler PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
