countersign_add_program(mcp-fixture TEST
    SOURCES FixtureMain.cpp FixtureService.cpp FixtureService.h
    DEPENDS countersign_transport)

countersign_add_library(protocol_support TEST
    SOURCES
        HttpClient.cpp HttpClient.h
        Messages.cpp Messages.h
        SdkClient.cpp SdkClient.h
        ServerProcess.cpp ServerProcess.h
    DEPENDS countersign_test_support)

set(servers countersign-mcp mcp-fixture)
countersign_add_test(surface DEPENDS countersign_protocol_support countersign_surface PROGRAMS countersign-mcp)
countersign_add_test(stdio DEPENDS countersign_protocol_support countersign_transport PROGRAMS ${servers})
countersign_add_test(http DEPENDS countersign_protocol_support PROGRAMS ${servers})
countersign_add_test(load LAB DEPENDS countersign_protocol_support PROGRAMS ${servers})
countersign_add_test(sdks LAB PROXY DEPENDS countersign_protocol_support PROGRAMS countersign-mcp)
countersign_add_test(conformance DEPENDS countersign_protocol_support PROGRAMS ${servers})
set_tests_properties(conformance PROPERTIES SKIP_REGULAR_EXPRESSION "The suite needs Node")

countersign_register_test(reference plain
    ${Python3_EXECUTABLE} -m tools.reference --check $<TARGET_FILE:countersign-mcp>)
