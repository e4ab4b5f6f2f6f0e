pkg_check_modules(database_clients REQUIRED IMPORTED_TARGET GLOBAL libmariadb libpq sqlite3)
if(WIN32)
    target_link_libraries(PkgConfig::database_clients INTERFACE odbc32 ws2_32)
else()
    pkg_check_modules(odbc REQUIRED IMPORTED_TARGET GLOBAL odbc)
    target_link_libraries(PkgConfig::database_clients INTERFACE PkgConfig::odbc)
endif()

countersign_add_library(database
    SOURCES
        Column.h
        Connection.cpp Connection.h
        Database.cpp Database.h
        Databases.cpp Databases.h
        DemoShop.cpp DemoShop.h
        JournalMark.h
        Rows.cpp Rows.h
        ServerInfo.h
        drivers/Failures.cpp drivers/Failures.h
        drivers/Link.cpp drivers/Link.h
        drivers/MySqlClient.cpp drivers/MySqlClient.h
        drivers/MySqlResults.cpp drivers/MySqlResults.h
        drivers/MySqlSession.cpp
        drivers/OdbcConnecting.cpp drivers/OdbcConnecting.h
        drivers/OdbcResults.cpp drivers/OdbcResults.h
        drivers/OdbcSession.cpp
        drivers/Pool.cpp drivers/Pool.h
        drivers/PostgresResults.cpp drivers/PostgresResults.h
        drivers/PostgresSession.cpp
        drivers/ReadText.cpp drivers/ReadText.h
        drivers/QtConnection.cpp drivers/QtConnection.h
        drivers/RowSink.cpp drivers/RowSink.h
        drivers/Session.cpp drivers/Session.h
        drivers/Socket${COUNTERSIGN_PLATFORM}.cpp drivers/Socket.h
        drivers/SqliteSession.cpp
        drivers/Watch.cpp drivers/Watch.h
    DEPENDS countersign_config countersign_sql
    PRIVATE_DEPENDS Qt6::Sql PkgConfig::database_clients)

add_subdirectory(catalog)
