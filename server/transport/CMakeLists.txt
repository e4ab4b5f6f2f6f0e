find_package(Boost 1.74 REQUIRED CONFIG)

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
        Platform${COUNTERSIGN_PLATFORM}.cpp Platform.h
        ReadingShifts.cpp ReadingShifts.h
        StdioServer.cpp StdioServer.h
    DEPENDS countersign_config countersign_protocol
    PRIVATE_DEPENDS Boost::headers Qt6::Network)
