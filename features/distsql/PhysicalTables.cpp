#include "features/distsql/PhysicalTables.h"

#include "features/distsql/Inputs.h"
#include "features/distsql/Storage.h"
#include "features/distsql/TableDefinition.h"
#include "server/base/Text.h"
#include "server/workflow/Validation.h"

namespace Countersign::DistSql {
namespace {

struct Shortfall
{
    qint64 rows = 0;
    bool isWholeTable = false;
    QStringList units;
};

Result<Shortfall> findShortfall(const DataNode &original, const QStringList &units, const Topology &topology,
                                ProxyReader &proxy)
{
    ASSIGN_OR_RETURN(const qint64 total, rowsAt(proxy, topology, original));
    Shortfall shortfall;
    for (const QString &unit : units) {
        if (total == 0 || topology.primaryOf(unit) == topology.primaryOf(original.unit))
            continue;
        ASSIGN_OR_RETURN(const qint64 copied,
                         rowsAt(proxy, topology, {unit, original.table, original.schema}));
        if (const qint64 lacking = total - copied; lacking > 0) {
            shortfall.rows = std::max(shortfall.rows, lacking);
            shortfall.units.append(unit);
        }
    }
    shortfall.isWholeTable = shortfall.rows == total;
    return shortfall;
}

} // namespace

Result<QString> expectTable(const QString &table, ProxyReader &proxy, Draft &draft)
{
    ASSIGN_OR_RETURN(const std::optional<TableInfo> found, proxy.table({}, table));
    if (found)
        return found->name;
    draft.warn(IssueCode::NoSuchTable, u"The database has no table %1 yet."_tr.arg(table),
               u"Check the spelling, or create the table through the Proxy after the rule."_tr,
               {{u"table"_s, table}});
    return table;
}

Result<std::optional<ColumnInfo>> expectColumn(const QString &table, const QString &column,
                                               ProxyReader &proxy, Draft &draft)
{
    TargetColumn target{table, column};
    ASSIGN_OR_RETURN(target.tableInfo, proxy.table({}, table));
    if (target.tableInfo) {
        if (const ColumnInfo *found = target.tableInfo->column(column))
            target.columnInfo = *found;
        requireColumn(target, draft);
    }
    return target.columnInfo;
}

Result<QList<Impact>> mendMissingTables(const QString &table, const QList<DataNode> &nodesNow,
                                        const QList<DataNode> &nodes, const Topology &topology,
                                        ProxyReader &proxy, Draft &draft)
{
    ASSIGN_OR_RETURN(const QStringList missing, missingNodes(proxy, topology, nodes));
    if (missing.isEmpty())
        return QList<Impact>();

    QString message;
    if (const Result<QString> ddl = createIfMissing(table, nodesNow, topology, proxy)) {
        message =
            u"Storage lacks %1, so statements that are routed there fail until the ddl step has run."_tr;
        PlanStep &step = draft.addStep(
            ApprovalStep::Ddl, u"Create the missing physical tables of %1"_tr.arg(table), Statement(*ddl));
        step.artifactType = u"create-table"_s;
        if (proxy.info().dialect == Dialect::PostgreSql) {
            draft.warn(
                IssueCode::DataRisk,
                u"The new physical tables of %1 get its columns, keys and checks, but no other index and no foreign key."_tr
                    .arg(table),
                u"Add those in storage afterwards."_tr, {{u"table"_s, table}});
        }
    } else {
        message = u"Storage lacks %1, so statements that are routed there fail. Create them first, or run "
                  "CREATE TABLE IF NOT EXISTS through the Proxy afterwards."_tr;
        draft.warn(IssueCode::DataRisk,
                   u"This plan cannot create the missing physical tables of %1. %2"_tr.arg(
                       table, ddl.error().message),
                   u"Create %1 with the table's own definition."_tr.arg(someOf(missing)),
                   {{u"table"_s, table}});
    }
    return QList<Impact>{
        {ImpactKind::WritesWillFail, table, std::nullopt, false, message.arg(someOf(missing))}};
}

QList<Impact> rowsMissingFromCopies(const QString &table, const DataNode &original, const QStringList &units,
                                    const Topology &topology, ProxyReader &proxy)
{
    const Result<Shortfall> shortfall = findShortfall(original, units, topology, proxy);
    if (!shortfall) {
        return {impactOf(ImpactKind::RowsHidden, table, shortfall.error(),
                         u"may be missing from %1"_tr.arg(someOf(units)))};
    }
    if (shortfall->rows == 0)
        return {};
    const QString rows = Text::counted(shortfall->rows, u"row"_s);
    return {{ImpactKind::RowsHidden, table, shortfall->rows, shortfall->isWholeTable,
             u"Reads of %1 that go to %2 will miss %3 of %4. No rule copies rows."_tr.arg(
                 table, someOf(shortfall->units),
                 shortfall->isWholeTable ? rows : u"at least %1"_tr.arg(rows), original.name())}};
}

void probeNodes(const QString &table, const QList<DataNode> &nodes, const Topology &topology,
                ProxyReader &proxy, Validation &validation)
{
    const Result<QStringList> missing = missingNodes(proxy, topology, nodes);
    if (missing && missing->isEmpty()) {
        validation.pass(ValidationLayer::Ddl,
                        QJsonObject{{u"table"_s, table}, {u"physical_tables"_s, nodes.size()}});
        return;
    }
    validation.fail({ValidationLayer::Ddl, u"Every physical table of %1 exists"_tr.arg(table),
                     missing ? u"Storage lacks %1."_tr.arg(someOf(*missing)) : missing.error().message,
                     u"Statements that are routed there fail."_tr,
                     u"Run CREATE TABLE IF NOT EXISTS through the Proxy, with the table's definition."_tr});
}

void probeRoutes(const QString &sql, const QString &expected, const RouteTest &isExpected, ProxyReader &proxy,
                 Validation &validation)
{
    const Result<QList<RequestRoute>> found = routes(proxy, sql);
    QStringList shown;
    for (const QList<RequestRoute> list = found.valueOr({}); const RequestRoute &route : list)
        shown.append(route.storageUnit + u": "_s + route.statement);
    if (found && isExpected(*found)) {
        validation.pass(ValidationLayer::SqlExecutability,
                        QJsonObject{{u"sql"_s, sql}, {u"routes"_s, someOf(shown)}});
        return;
    }
    validation.fail({ValidationLayer::SqlExecutability, expected,
                     found ? someOf(shown) : found.error().message,
                     u"The Proxy does not route statements as planned, whatever its rules show."_tr,
                     u"Apply the plan if it has not run. Otherwise check the rules, or revert it."_tr});
}

RouteTest goesToOneOf(const QStringList &units)
{
    return [units](const QList<RequestRoute> &found) {
        return found.size() == 1 && units.contains(found.first().storageUnit);
    };
}

QString sampleRead(const DataNode &table, const ProxyInfo &proxy)
{
    return u"SELECT 1 FROM "_s + table.sqlName(proxy.dialect);
}

QString sampleWrite(const DataNode &table, const ProxyInfo &proxy)
{
    return u"DELETE FROM %1 WHERE 1 = 0"_s.arg(table.sqlName(proxy.dialect));
}

bool hasTable(ProxyReader &proxy, const QString &table)
{
    return proxy.table({}, table).valueOr({}).has_value();
}

} // namespace Countersign::DistSql
