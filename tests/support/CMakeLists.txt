pkg_check_modules(TestClients REQUIRED IMPORTED_TARGET libmariadb libpq sqlite3)

countersign_add_library(test_support TEST
    SOURCES
        Check.h
        Files.cpp Files.h
        Lab.cpp Lab.h
        LabConnection.cpp LabConnection.h
        McpClient.cpp McpClient.h
        Relay.cpp Relay.h
        ScratchDatabase.cpp ScratchDatabase.h
    DEPENDS countersign_base
    PRIVATE_DEPENDS countersign_descriptor PkgConfig::TestClients Qt6::Network)
set_source_files_properties(Lab.cpp PROPERTIES COMPILE_DEFINITIONS COUNTERSIGN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
set_source_files_properties(McpClient.cpp PROPERTIES
    COMPILE_DEFINITIONS COUNTERSIGN_MCP_PROGRAM="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/countersign-mcp")

countersign_add_library(plan_support TEST
    SOURCES
        PlanDriver.cpp PlanDriver.h
        RecordedProxy.cpp RecordedProxy.h
    DEPENDS countersign_test_support countersign_workflow)
add_subdirectory(window)
