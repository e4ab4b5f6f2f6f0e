#include "tests/support/RecordedProxy.h"

#include "tests/support/Check.h"

#include <QFile>
#include <QJsonDocument>

namespace Countersign {
namespace {

void failOnError(const Result<void> &result)
{
    VERIFY_OK(result);
}

} // namespace

RecordedProxy::RecordedProxy()
    : m_info{u"shop"_s, u"shop"_s, Dialect::MySql, QVersionNumber(5, 5, 4)}
{
}

void RecordedProxy::load(const QString &path)
{
    QFile file(path);
    QVERIFY2(file.open(QIODevice::ReadOnly), qUtf8Printable(path));
    const QJsonObject recording = QJsonDocument::fromJson(file.readAll()).object();
    QVERIFY2(!recording.isEmpty(), qUtf8Printable(path));
    for (auto statement = recording.constBegin(); statement != recording.constEnd(); ++statement) {
        ProxyRows answerRows;
        const QJsonArray recorded = statement.value().toArray();
        for (const auto &entry : recorded) {
            const QJsonObject cells = entry.toObject();
            ProxyRow &row = answerRows.emplaceBack();
            for (auto cell = cells.constBegin(); cell != cells.constEnd(); ++cell)
                row.insert(cell.key(), cell.value().toVariant().toString());
        }
        answer(statement.key(), answerRows);
    }
}

void RecordedProxy::answer(const QString &sql, const ProxyRows &answerRows)
{
    m_answers.insert(sql, answerRows);
}

void RecordedProxy::addTable(const TableInfo &tableInfo)
{
    m_tables.removeIf([&](const TableInfo &known) {
        return known.name == tableInfo.name && known.schema == tableInfo.schema;
    });
    m_tables.append(tableInfo);
}

void RecordedProxy::addTable(const QString &name, const QStringList &columns)
{
    TableInfo tableInfo;
    tableInfo.schema = m_info.dialect == Dialect::PostgreSql ? u"public"_s : m_info.name;
    tableInfo.name = name;
    tableInfo.primaryKey = columns.mid(0, 1);
    for (const QString &column : columns) {
        tableInfo.columns.append({.name = column,
                                  .position = int(tableInfo.columns.size() + 1),
                                  .type = u"varchar(64)"_s,
                                  .family = TypeFamily::Text,
                                  .length = 64,
                                  .nullable = true,
                                  .primaryKey = tableInfo.columns.isEmpty()});
    }
    addTable(tableInfo);
}

Draft RecordedProxy::plan(const Planner &planner, const QJsonObject &arguments, const SecretLookup &secrets)
{
    const Result<RuleSet> rules = planner.readRules(*this);
    Draft draft(rules.valueOr({}));
    failOnError(rules ? planner.plan(PlanRequest(arguments, secrets), *this, draft) : rules.error());
    return draft;
}

Draft RecordedProxy::planRevert(const Planner &planner, const QJsonObject &appliedArguments,
                                const Draft &applied)
{
    Draft draft(applied.wanted);
    draft.wanted = applied.now;
    const AppliedPlan original{PlanRequest(PlanRequest(appliedArguments).storableArguments()),
                               applied.operation, applied.memo, applied.now.changesTo(applied.wanted)};
    failOnError(planner.planRevert(original, PlanRequest(), *this, draft));
    return draft;
}

Result<ProxyRows> RecordedProxy::rows(const QString &sql)
{
    if (!m_answers.contains(sql))
        return Error{ErrorCode::QueryFailed, u"Nothing was recorded for: "_s + sql};
    return m_answers.value(sql);
}

Result<QStringList> RecordedProxy::schemas()
{
    QStringList names;
    for (const TableInfo &known : std::as_const(m_tables))
        names.append(known.schema);
    names.removeDuplicates();
    return names;
}

Result<std::optional<TableInfo>> RecordedProxy::table(const QString &schema, const QString &name)
{
    const QString wanted = schema.isEmpty() && m_info.dialect == Dialect::PostgreSql ? u"public"_s : schema;
    for (const TableInfo &known : std::as_const(m_tables)) {
        if (known.name.compare(name, Qt::CaseInsensitive) == 0
            && (wanted.isEmpty() || known.schema == wanted))
            return std::optional(known);
    }
    return std::optional<TableInfo>();
}

QStringList statementsOf(const Draft &draft)
{
    QStringList statements;
    for (const PlanStep &step : draft.steps)
        statements.append(step.statement.shownText());
    return draft.isReady() ? statements : QStringList();
}

QStringList questionsOf(const Draft &draft)
{
    QStringList fields;
    for (const Question &question : draft.questions())
        fields.append(question.field);
    return fields;
}

QStringList issuesOf(const Draft &draft)
{
    QStringList codes;
    for (const PlanIssue &issue : draft.issues())
        codes.append(issueCodeName(issue.code));
    return codes;
}

} // namespace Countersign
