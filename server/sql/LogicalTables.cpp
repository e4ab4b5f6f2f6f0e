#include "server/sql/LogicalTables.h"

#include "server/base/Literals.h"
#include "server/sql/SqlOutline.h"

#include <QHash>

#include <algorithm>

namespace Countersign {

namespace {

// The tokens in which a name means a CTE, by that name.
QMultiHash<QString, TokenRange> scopesOfCtes(const SqlTokens &tokens)
{
    QMultiHash<QString, TokenRange> scopes;
    for (qsizetype with = 0; with < tokens.size(); ++with) {
        if (!tokens.is(with, u"WITH"))
            continue;
        const bool isRecursive =
            tokens.is(with + 1, u"RECURSIVE") && !tokens.is(with + 2, u"AS") && tokens.at(with + 2).isName();
        const qsizetype end = tokens.endOfGroupAround(with);
        const QList<TokenRange> bodies = tokens.ctesAt(with).cteBodies;
        qsizetype name = with + 1 + int(isRecursive);
        for (const TokenRange &body : bodies) {
            scopes.insert(tokens.name(name), {isRecursive ? with : body.end, end});
            name = tokens.afterCte(body) + 1;
        }
    }
    return scopes;
}

} // namespace

bool isSystemTable(const QualifiedName &name)
{
    static const QStringList schemas{u"information_schema"_s, u"pg_catalog"_s,
                                     u"shardingsphere"_s,     u"mysql"_s,
                                     u"performance_schema"_s, u"sys"_s};
    return name.size() > 1 ? schemas.contains(name.at(name.size() - 2), Qt::CaseInsensitive)
                           : name.first().startsWith(u"pg_");
}

QList<QualifiedName> tablesThatMustBeLogical(QStringView sql, Dialect dialect)
{
    const SqlTokens tokens(sql, dialect);
    const SqlOutline outline = outlineOf(tokens);
    const QMultiHash<QString, TokenRange> ctes = scopesOfCtes(tokens);
    QList<QualifiedName> names;
    for (const TableReference &table : outline.tables) {
        const auto scopes = ctes.equal_range(table.name.first());
        const bool isCte =
            table.name.size() == 1 && std::any_of(scopes.first, scopes.second, [&table](TokenRange scope) {
                return scope.begin < table.index && table.index < scope.end;
            });
        const qsizetype next = tokens.afterQualifiedName(table.index);
        const bool isFunction =
            outline.places.at(table.index).clause == Clause::From
            && (tokens.isSymbol(next, u"(") || tokens.isPhrase(table.index, {u"ROWS", u"FROM"}));
        if (!isCte && !isFunction && !isSystemTable(table.name) && !tokens.is(table.index, u"DUAL"))
            names.append(table.name);
    }
    return names;
}

} // namespace Countersign
