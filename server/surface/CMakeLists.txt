file(GLOB modules CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/descriptors/*.yaml)
file(GLOB_RECURSE prompts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/descriptors/*.md)
set(compiled ${CMAKE_CURRENT_BINARY_DIR}/CompiledModules.cpp)
add_custom_command(OUTPUT ${compiled} DEPENDS descriptor-compiler ${modules} ${prompts} VERBATIM
    COMMAND descriptor-compiler ${compiled} ${modules}
    COMMENT "Checking and compiling descriptors")
# Apart from the rest, which then compiles without waiting for the compiler.
countersign_add_library(compiled_modules SOURCES ${compiled} CompiledModule.h)

countersign_add_library(surface
    SOURCES
        ArgumentCheck.cpp ArgumentCheck.h
        Arguments.cpp Arguments.h
        Completion.cpp Completion.h
        HandlerTable.cpp HandlerTable.h
        Modules.cpp Modules.h
        Payloads.cpp Payloads.h
        Recovery.cpp Recovery.h
        Registry.cpp Registry.h
        RegistryService.cpp RegistryService.h
        ResourceLinks.cpp ResourceLinks.h
        ServiceContext.cpp ServiceContext.h
        ToolNaming.cpp ToolNaming.h
        ToolResult.cpp ToolResult.h
    DEPENDS countersign_descriptor countersign_protocol
    PRIVATE_DEPENDS countersign_compiled_modules)
