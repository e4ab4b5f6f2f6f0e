find_package(Boost 1.74 REQUIRED CONFIG)

if(WIN32)
    set(platform PlatformWindows.cpp)
else()
    set(platform PlatformUnix.cpp)
endif()

countersign_add_library(transport
    SOURCES
        ActivityLog.cpp ActivityLog.h
        Headless.cpp Headless.h
        HttpChannel.cpp HttpChannel.h
        HttpConnection.cpp HttpConnection.h
        HttpEndpoint.cpp HttpEndpoint.h
        HttpGuard.cpp HttpGuard.h
        HttpMessage.cpp HttpMessage.h
        HttpParser.cpp HttpParser.h
        HttpServer.cpp HttpServer.h
        HttpSessions.cpp HttpSessions.h
        LineFramer.cpp LineFramer.h
        ${platform} Platform.h
        StdioServer.cpp StdioServer.h
    DEPENDS countersign_config countersign_protocol
    PRIVATE_DEPENDS Boost::headers Qt6::Network)
