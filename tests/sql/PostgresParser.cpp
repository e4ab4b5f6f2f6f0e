#include "tests/sql/PostgresParser.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QScopeGuard>

#include <pg_query.h>

#include <algorithm>

namespace Countersign {
namespace {

bool hasAnyNode(const QByteArray &tree, std::initializer_list<const char *> nodes)
{
    // A quote inside a JSON string is escaped, so only a key can match.
    return std::any_of(nodes.begin(), nodes.end(),
                       [&tree](const char *node) { return tree.contains('"' + QByteArray(node) + "\":"); });
}

bool runsItsStatement(const QJsonObject &explain)
{
    const QJsonArray options = explain.value(u"options").toArray();
    return std::any_of(options.begin(), options.end(), [](const QJsonValue &option) {
        const QJsonValue element = option[u"DefElem"];
        const QString value = element[u"arg"][u"String"][u"sval"].toString();
        return element[u"defname"].toString() == u"analyze" && value != u"false" && value != u"off";
    });
}

} // namespace

ParsedAs parseWithPostgres(const QString &sql)
{
    const PgQueryParseResult parsed = pg_query_parse(sql.toUtf8().constData());
    const auto release = qScopeGuard([&parsed] { pg_query_free_parse_result(parsed); });
    if (parsed.error)
        return ParsedAs::Invalid;
    const QByteArray tree(parsed.parse_tree);
    const QJsonArray statements = QJsonDocument::fromJson(tree).object().value(u"stmts").toArray();
    if (statements.size() != 1)
        return statements.isEmpty() ? ParsedAs::Invalid : ParsedAs::MoreThanARead;

    const QJsonObject statement = statements.first()[u"stmt"].toObject();
    const bool isExplain = statement.contains(u"ExplainStmt");
    if (isExplain && !runsItsStatement(statement.value(u"ExplainStmt").toObject()))
        return ParsedAs::Read;
    const bool acts = hasAnyNode(tree, {"InsertStmt", "UpdateStmt", "DeleteStmt", "MergeStmt",
                                        "CreateTableAsStmt", "ExecuteStmt", "intoClause", "lockingClause"})
                      || tree.contains(R"("funcname":[{"String":{"sval":"pg_advisory_lock"})");
    return (isExplain || statement.contains(u"SelectStmt")) && !acts ? ParsedAs::Read
                                                                     : ParsedAs::MoreThanARead;
}

} // namespace Countersign
