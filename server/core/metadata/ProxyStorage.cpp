#include "server/core/metadata/ProxyStorage.h"

#include "server/database/Database.h"

namespace Countersign {

Result<ProxyStorage> readProxyStorage(Database &database, const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const Rows units, database.read(u"SHOW STORAGE UNITS"_s, {.cancel = cancel}));
    ASSIGN_OR_RETURN(const Rows singles, database.read(u"SHOW SINGLE TABLES"_s, {.cancel = cancel}));
    ProxyStorage storage;
    for (const Row &row : units) {
        storage.units.append(
            {row.text(u"name"), u"%1:%2/%3"_s.arg(row.text(u"host"), row.text(u"port"), row.text(u"db"))});
    }
    std::sort(storage.units.begin(), storage.units.end(),
              [](const StorageUnit &a, const StorageUnit &b) { return a.name < b.name; });
    for (const Row &row : singles)
        storage.singleTables.insert(row.text(u"table_name"), row.text(u"storage_unit_name"));
    return storage;
}

} // namespace Countersign
