# A plugin links none of our libraries: it finds their symbols in the program that loads it.
set(CMAKE_ENABLE_EXPORTS ON)

countersign_add_library(gateway
    SOURCES Gateway.cpp Gateway.h
    DEPENDS
        countersign_core_sql
        countersign_core_metadata
        countersign_database
        countersign_features
        countersign_keychain
        countersign_journal
        countersign_surface
        countersign_transport
        countersign_workflow
)

countersign_add_program(countersign-mcp
    SOURCES mcp/CheckCommand.cpp mcp/CheckCommand.h mcp/CommandLine.cpp mcp/CommandLine.h mcp/main.cpp
    DEPENDS countersign_activity countersign_gateway)

add_subdirectory(console)
