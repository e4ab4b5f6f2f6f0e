#include "features/distsql/Inputs.h"

#include "features/distsql/Intent.h"
#include "features/distsql/Rendering.h"
#include "server/base/Text.h"
#include "server/sql/Quoting.h"

#include <QJsonArray>

namespace Countersign::DistSql {
namespace {

QString checkedName(QString text, const QString &argument, Draft &draft)
{
    for (const QStringView quotes : {u"``", u"\"\"", u"[]"}) {
        if (text.size() >= 2 && text.startsWith(quotes.front()) && text.endsWith(quotes.back())) {
            text = text.mid(1, text.size() - 2);
            break;
        }
    }
    return name(text, argument, draft).isEmpty() ? QString() : text;
}

// The default schema goes first; otherwise the table must be in one schema only.
Result<std::optional<TableInfo>> findTable(const QString &schema, const QString &table, ProxyReader &proxy,
                                           Draft &draft)
{
    ASSIGN_OR_RETURN(std::optional<TableInfo> found, proxy.table(schema, table));
    if (found || !schema.isEmpty() || proxy.info().dialect != Dialect::PostgreSql)
        return found;
    ASSIGN_OR_RETURN(const QStringList schemas, proxy.schemas());
    QStringList holders;
    for (const QString &candidate : schemas) {
        ASSIGN_OR_RETURN(const std::optional<TableInfo> held, proxy.table(candidate, table));
        if (held) {
            holders.append(candidate);
            found = held;
        }
    }
    if (holders.size() > 1)
        draft.ask({u"schema"_s, u"Which schema's %1 is meant?"_tr.arg(table), holders});
    return found;
}

QStringList givenAmong(QStringList arguments, const PlanRequest &request)
{
    arguments.removeIf([&request](const QString &argument) { return !request.has(argument); });
    return arguments;
}

void failConflict(const QString &message, const QStringList &arguments, Draft &draft)
{
    draft.fail(IssueCode::InputsConflict, message,
               u"Start a new plan, without the inputs that do not apply."_tr,
               {{u"conflicting_inputs"_s, QJsonArray::fromStringList(arguments)}});
}

} // namespace

QString optionalName(const PlanRequest &request, const QString &argument, Draft &draft)
{
    const QString text = request.text(argument);
    return text.isEmpty() ? text : checkedName(text, argument, draft);
}

QStringList optionalNames(const PlanRequest &request, const QString &argument, Draft &draft)
{
    QStringList result;
    const QStringList entries = request.list(argument);
    for (const QString &entry : entries) {
        const QString checked = checkedName(entry, argument, draft);
        if (!checked.isEmpty() && !result.contains(checked, Qt::CaseInsensitive))
            result.append(checked);
    }
    return result;
}

QString requiredName(const PlanRequest &request, const Question &question, Draft &draft)
{
    if (request.text(question.field).isEmpty())
        draft.ask(question);
    return optionalName(request, question.field, draft);
}

QStringList requiredNames(const PlanRequest &request, const Question &question, Draft &draft)
{
    if (request.list(question.field).isEmpty())
        draft.ask(question);
    return optionalNames(request, question.field, draft);
}

RuleOperation chooseOperation(const PlanRequest &request, bool exists, Draft &draft)
{
    const QString argument = u"operation_type"_s;
    if (const std::optional<RuleOperation> stated = ruleOperationFromName(request.text(argument))) {
        draft.operation = stated;
        return *stated;
    }
    static const QList<QStringList> keywords{
        {u"drop"_s, u"delete"_s, u"remove"_s, u"删除"_s, u"移除"_s, u"去掉"_s},
        {u"alter"_s, u"modify"_s, u"update"_s, u"修改"_s, u"更新"_s, u"调整"_s, u"变更"_s},
    };
    RuleOperation operation = exists ? RuleOperation::Alter : RuleOperation::Create;
    if (const std::optional<qsizetype> group = Intent(request).choose(keywords))
        operation = *group == 0 ? RuleOperation::Drop : RuleOperation::Alter;
    draft.operation = operation;
    draft.inferred.insert(argument, ruleOperationName(operation));
    return operation;
}

bool checkLifecycle(RuleOperation operation, bool exists, const QString &subject, Draft &draft,
                    const QJsonObject &details)
{
    if (exists != (operation == RuleOperation::Create))
        return true;
    if (exists) {
        draft.fail(IssueCode::RuleMismatch, u"%1 exists already."_tr.arg(subject),
                   u"To change it, plan with operation_type alter, or drop it first."_tr, details);
    } else {
        draft.fail(operation == RuleOperation::Alter ? IssueCode::RuleMismatch : IssueCode::NoSuchRule,
                   u"%1 does not exist."_tr.arg(subject),
                   u"Check the name against the rules, or plan with operation_type create."_tr, details);
    }
    return false;
}

bool requireVersion(const ProxyInfo &proxy, const QVersionNumber &since, const QString &what, Draft &draft)
{
    if (proxy.version >= since)
        return true;
    draft.fail(IssueCode::NewerProxyNeeded,
               u"%1 needs ShardingSphere-Proxy %2 or later, and this one is %3."_tr.arg(
                   what, since.toString(), proxy.version.toString()),
               u"Upgrade the Proxy."_tr,
               {{u"required_version"_s, since.toString()}, {u"actual_version"_s, proxy.version.toString()}});
    return false;
}

bool requireCluster(const ProxyInfo &proxy, const QString &what, Draft &draft)
{
    if (proxy.cluster)
        return true;
    draft.fail(IssueCode::ClusterNeeded,
               u"%1 needs a Proxy in Cluster mode, and this one is Standalone."_tr.arg(what),
               u"Run the Proxy in Cluster mode."_tr,
               {{u"required_mode"_s, u"Cluster"_s}, {u"actual_mode"_s, u"Standalone"_s}});
    return false;
}

QString TargetColumn::sqlTable(Dialect dialect) const
{
    const bool qualify = dialect == Dialect::PostgreSql && tableInfo && tableInfo->schema != u"public";
    return quoteQualifiedName({qualify ? tableInfo->schema : QString(), table}, dialect);
}

Result<TargetColumn> findColumn(const PlanRequest &request, ProxyReader &proxy, Draft &draft)
{
    const QString schema = optionalName(request, u"schema"_s, draft);
    for (const Question &question :
         {Question{u"table"_s, u"Which table?"_tr}, Question{u"column"_s, u"Which column?"_tr}}) {
        if (!request.has(question.field))
            draft.ask(question, missingInputCode(question.field));
    }
    TargetColumn target{.table = optionalName(request, u"table"_s, draft),
                        .column = optionalName(request, u"column"_s, draft)};
    if (target.table.isEmpty())
        return target;
    ASSIGN_OR_RETURN(target.tableInfo, findTable(schema, target.table, proxy, draft));
    if (!target.tableInfo)
        return target;
    target.table = target.tableInfo->name;
    if (const ColumnInfo *column = target.tableInfo->column(target.column)) {
        target.column = column->name;
        target.columnInfo = *column;
    }
    return target;
}

bool requireColumn(const TargetColumn &target, Draft &draft)
{
    if (target.table.isEmpty())
        return false;
    if (!target.tableInfo) {
        draft.fail(IssueCode::NoSuchTable, u"The Proxy has no logical table %1."_tr.arg(target.table),
                   u"Find its name and schema with database_gateway_search_metadata."_tr,
                   {{u"table"_s, target.table}});
        return false;
    }
    if (!target.column.isEmpty() && !target.columnInfo) {
        QStringList columns;
        for (const ColumnInfo &column : target.tableInfo->columns)
            columns.append(column.name);
        const QString likely = Text::closest(target.column, columns);
        draft.fail(IssueCode::NoSuchColumn,
                   u"The table %1 has no column %2."_tr.arg(target.table, target.column),
                   likely.isEmpty() ? u"Read the table's columns, and name one of them."_tr
                                    : u"Did you mean %1?"_tr.arg(likely),
                   {{u"table"_s, target.table}, {u"column"_s, target.column}});
    }
    return target.columnInfo.has_value();
}

QString nameOr(const QString &current, const Question &question, const PlanRequest &request, Draft &draft)
{
    const bool keeps = !current.isEmpty() && request.text(question.field).isEmpty();
    return keeps ? current : requiredName(request, question, draft);
}

QStringList namesOr(const QString &current, const Question &question, const PlanRequest &request,
                    Draft &draft)
{
    const bool keeps = !current.isEmpty() && request.list(question.field).isEmpty();
    return keeps ? splitNames(current) : requiredNames(request, question, draft);
}

QStringList splitNames(const QString &text)
{
    QStringList entries = text.split(u',');
    for (QString &entry : entries)
        entry = entry.trimmed();
    entries.removeAll(QString());
    return entries;
}

QString spellingIn(const QStringList &stored, const QString &name)
{
    const auto found = std::ranges::find_if(
        stored, [&name](const QString &each) { return each.compare(name, Qt::CaseInsensitive) == 0; });
    return found == stored.cend() ? QString() : stored.contains(name) ? name : *found;
}

bool hasAny(const PlanRequest &request, const QStringList &arguments)
{
    return !givenAmong(arguments, request).isEmpty();
}

void refuseTogether(const QStringList &arguments, const PlanRequest &request, Draft &draft)
{
    if (const QStringList given = givenAmong(arguments, request); given.size() > 1)
        failConflict(u"%1 exclude each other."_tr.arg(given.join(u" and ")), given, draft);
}

void refuseUnused(const QStringList &arguments, const QString &reason, const PlanRequest &request,
                  Draft &draft)
{
    if (const QStringList given = givenAmong(arguments, request); !given.isEmpty())
        failConflict(u"%1 cannot be used with %2."_tr.arg(given.join(u" and "), reason), given, draft);
}

} // namespace Countersign::DistSql
