#pragma once

#include "server/workflow/Planner.h"

#include <QHash>

namespace Countersign {

// Answers with rows that a real Proxy once gave, so that planners are tested without one.
// It starts as a Standalone 5.5.4 with the MySQL front end. An unknown statement is an error.
class RecordedProxy : public ProxyReader
{
public:
    RecordedProxy();

    // A JSON object from statement to rows: {"SHOW MASK RULES": [{"table": "orders", ...}]}.
    // It adds to what is known. A file that cannot be read fails the running test.
    void load(const QString &path);
    void answer(const QString &sql, const ProxyRows &answerRows);
    void addTable(const TableInfo &tableInfo);
    // A table whose columns are all nullable VARCHAR(64), the first being the primary key.
    void addTable(const QString &name, const QStringList &columns);
    ProxyInfo &editInfo() { return m_info; }

    // What the engine does for a planning call. An error fails the running test.
    Draft plan(const Planner &planner, const QJsonObject &arguments, const SecretLookup &secrets = {});
    // What the engine does to revert `applied`, were the Proxy's rules now applied.wanted.
    // Secrets that the plan replaced or dropped are taken as given again.
    Draft planRevert(const Planner &planner, const QJsonObject &appliedArguments, const Draft &applied);

    const ProxyInfo &info() const override { return m_info; }
    Result<ProxyRows> rows(const QString &sql) override;
    Result<QStringList> schemas() override;
    Result<std::optional<TableInfo>> table(const QString &schema, const QString &name) override;

private:
    ProxyInfo m_info;
    QHash<QString, ProxyRows> m_answers;
    QList<TableInfo> m_tables;
};

// Parts of a draft, in forms that QCOMPARE prints well.
QStringList statementsOf(const Draft &draft); // as shown; empty unless the draft is ready
QStringList questionsOf(const Draft &draft);  // the fields
QStringList issuesOf(const Draft &draft);     // the codes, such as "WF-VAL-002"

} // namespace Countersign
