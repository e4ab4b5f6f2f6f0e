#include "server/sql/CrossSchema.h"

#include "server/base/Literals.h"
#include "server/sql/SqlOutline.h"
#include "server/sql/SqlTarget.h"

namespace Countersign {
namespace {

// A dot also parts a table from its column, so only the place of a dotted name tells whether a schema leads
// it.
bool leadsWithSchema(const SqlTokens &tokens, const SqlOutline &outline, qsizetype index)
{
    if (!tokens.at(index).isName() || !tokens.isSymbol(index + 1, u".") || tokens.isSymbol(index - 1, u"."))
        return false;
    const qsizetype end = tokens.afterQualifiedName(index);
    const bool isRowOfTrigger = tokens.at(index).isWord(u"NEW") || tokens.at(index).isWord(u"OLD");
    return end - index > 3 || tokens.isSymbol(end, u"(") || tokens.isPhrase(index - 2, {u"VALUE", u"FOR"})
           || tokens.isAny(index - 1, {u"REFERENCES", u"RENAME", u"TO"})
           || tokens.isPhrase(index - 2, {u"RENAME", u"AS"})
           || (outline.places.at(index).clause == Clause::Definition && !isRowOfTrigger);
}

QStringList namedSchemas(const SqlTokens &tokens)
{
    const SqlOutline outline = outlineOf(tokens);
    QStringList schemas;
    for (const TableReference &table : outline.tables) {
        if (table.name.size() > 1)
            schemas.append(table.name.first());
    }
    for (qsizetype i = 0; i < tokens.size(); ++i) {
        if (leadsWithSchema(tokens, outline, i))
            schemas.append(tokens.name(i));
    }
    if (tokens.isAny(0, {u"GRANT", u"REVOKE"})) {
        const qsizetype target = findGrantTarget(tokens);
        if (tokens.isAny(target - 1, {u"DATABASE", u"SCHEMA"}) || tokens.isSymbol(target + 1, u"."))
            schemas.append(tokens.name(target));
    } else if (tokens.isAny(0, {u"CREATE", u"ALTER", u"DROP"})) {
        const DefinitionTarget target = findDefinitionTarget(tokens);
        const bool omitsName = tokens.isAny(target.name, {u"DEFAULT", u"CHARACTER", u"COLLATE"});
        const bool namesSchema = tokens.isAny(target.kind, {u"DATABASE", u"SCHEMA"}) && !omitsName;
        if (namesSchema || tokens.isSymbol(target.name + 1, u"."))
            schemas.append(tokens.name(target.name));
    }
    return schemas;
}

// PostgreSQL refuses database.schema.table by itself, but a Proxy looks there.
QStringList namedCatalogs(const SqlTokens &tokens)
{
    const SqlOutline outline = outlineOf(tokens);
    QStringList catalogs;
    for (const TableReference &table : outline.tables) {
        if (table.name.size() > 2)
            catalogs.append(table.name.first());
    }
    return catalogs;
}

// Spares most reads a second pass over their text.
bool mayNameDatabase(QStringView sql, Dialect dialect)
{
    if (dialect != Dialect::MySql)
        return dialect == Dialect::PostgreSql && sql.count(u'.') > 1;
    return sql.contains(u'.') || sql.contains(u"DATABASE", Qt::CaseInsensitive)
           || sql.contains(u"SCHEMA", Qt::CaseInsensitive);
}

} // namespace

std::optional<SqlRefusal> checkCrossSchema(QStringView sql, Dialect dialect, const QString &ownName)
{
    if (!mayNameDatabase(sql, dialect))
        return std::nullopt;
    const SqlTokens tokens(sql, dialect);
    if (tokens.isRuleDistSql())
        return std::nullopt;
    const QStringList schemas = dialect == Dialect::MySql ? namedSchemas(tokens) : namedCatalogs(tokens);
    for (const QString &schema : schemas) {
        if (schema.compare(ownName, Qt::CaseInsensitive) != 0) {
            return SqlRefusal{
                SqlRefusal::Kind::CrossSchema,
                u"Cross-schema SQL is not supported: %1 is another database."_tr.arg(schema),
                u"Use unqualified names. Metadata is in the resources, and another database needs "
                u"its own entry in the configuration."_tr};
        }
    }
    return std::nullopt;
}

} // namespace Countersign
