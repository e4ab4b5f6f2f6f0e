# Part of the database library, because each Database owns a Catalog that reads through it.
target_sources(countersign_database PRIVATE
    Catalog.cpp Catalog.h
    CatalogReader.cpp CatalogReader.h
    CatalogTypes.cpp CatalogTypes.h
    ColumnTypes.cpp ColumnTypes.h
    LogicalTables.cpp LogicalTables.h
    MySqlReader.cpp
    PostgreSqlReader.cpp
    ProxyReader.cpp
    SqliteReader.cpp)
