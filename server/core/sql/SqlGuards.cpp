#include "server/core/sql/SqlGuards.h"

#include "server/core/sql/SqlErrors.h"
#include "server/database/Database.h"
#include "server/database/catalog/Catalog.h"
#include "server/sql/CrossSchema.h"
#include "server/sql/EscapedLiterals.h"
#include "server/sql/LogicalTables.h"
#include "server/sql/MaskGuard.h"
#include "server/sql/ProxyHint.h"

namespace Countersign {
namespace {

Result<bool> isLogicalTable(const PreparedSql &sql, const QualifiedName &name)
{
    ASSIGN_OR_RETURN(const std::optional<TableSummary> table, findTable(sql, name));
    return table.has_value();
}

Result<> checkTablesAreLogical(const PreparedSql &sql)
{
    const QList<QualifiedName> names = tablesThatMustBeLogical(sql.classification.sql, sql.dialect);
    for (const QualifiedName &name : names) {
        if (isLogicalTable(sql, name).valueOr(false))
            continue;
        sql.database->catalog().invalidate(); // another client may have just created it
        ASSIGN_OR_RETURN(const bool isLogical, isLogicalTable(sql, name));
        if (!isLogical) {
            return Error{ErrorCode::ObjectNotVisible,
                         u"%1 is not a table of this logical database."_tr.arg(name.join(u'.')),
                         u"Use a logical name from the metadata. Physical tables have no masks, so they "
                         u"cannot be named."_tr};
        }
    }
    return {};
}

Result<> checkMasks(GuardedSql &sql, const RuleLookups &rules)
{
    ASSIGN_OR_RETURN(const QList<RuleColumn> masks, rules.masked(*sql.database, sql.call.cancel));
    const MaskVerdict verdict = guardMasks(sql.classification.sql, sql.dialect, masks);
    if (verdict.refusal)
        return errorOf(*verdict.refusal);
    sql.mayExposeMaskedValues = verdict.errorsMayExposeValues;
    return masks.isEmpty() ? Result<>() : checkTablesAreLogical(sql);
}

Result<> checkEscapes(GuardedSql &sql, const RuleLookups &rules)
{
    const Classification &statement = sql.classification;
    const bool carriesValues = statement.isRead() || statement.sideEffect == SideEffect::Data;
    if (!carriesValues || !hasEscapedLiteral(statement.sql, sql.dialect))
        return {};
    ASSIGN_OR_RETURN(sql.encryptedColumns, rules.encrypted(*sql.database, sql.call.cancel));
    RETURN_IF_ERROR(bindEscapedLiterals(statement.sql, sql.dialect, sql.encryptedColumns));
    return {};
}

} // namespace

Result<GuardedSql> checkGuards(const PreparedSql &sql, const RuleLookups &rules)
{
    const QString &text = sql.classification.sql;
    ASSIGN_OR_RETURN(const ServerInfo server, sql.database->serverInfo(sql.call.cancel));
    // The configured name counts only where the session has no database: the server may have another of that
    // name.
    const QString ownName = server.database.isEmpty() ? sql.database->name() : server.database;
    if (const auto refusal = checkCrossSchema(text, sql.dialect, ownName))
        return errorOf(*refusal);

    GuardedSql guarded{sql};
    if (!server.isProxy)
        return guarded;
    if (const auto refusal = checkProxyHint(text, sql.dialect))
        return errorOf(*refusal);
    if (!sql.classification.isDistSql) {
        RETURN_IF_ERROR(checkMasks(guarded, rules));
        RETURN_IF_ERROR(checkEscapes(guarded, rules));
    }
    return guarded;
}

Result<std::optional<TableSummary>> findTable(const PreparedSql &sql, const QualifiedName &name)
{
    const bool hasSchema = sql.dialect == Dialect::PostgreSql && name.size() > 1;
    const QString schema = hasSchema ? name.at(name.size() - 2) : sql.call.schema;
    ASSIGN_OR_RETURN(const QList<TableSummary> tables,
                     sql.database->catalog().tables(schema, sql.call.cancel));
    for (const Qt::CaseSensitivity sensitivity : {Qt::CaseSensitive, Qt::CaseInsensitive}) {
        for (const TableSummary &table : tables) {
            if (table.name.compare(name.last(), sensitivity) == 0)
                return std::optional(table);
        }
    }
    return std::optional<TableSummary>();
}

} // namespace Countersign
