#pragma once

#include "server/workflow/Planner.h"

// Reading and checking what most planners take. Whatever is missing or wrong goes into the draft.
namespace Countersign::DistSql {

// An argument that is a name, without the backticks, double quotes or brackets around it. A name
// that DistSQL cannot carry fails the draft and comes back empty.
[[nodiscard]] QString optionalName(const PlanRequest &request, const QString &argument, Draft &draft);
[[nodiscard]] QStringList optionalNames(const PlanRequest &request, const QString &argument, Draft &draft);
// The same, asking `question` when it is missing.
[[nodiscard]] QString requiredName(const PlanRequest &request, const Question &question, Draft &draft);
[[nodiscard]] QStringList requiredNames(const PlanRequest &request, const Question &question, Draft &draft);

// operation_type; else a keyword of the intent; else Alter when the rule exists and Create when it
// does not. Sets draft.operation, and notes an inference.
RuleOperation chooseOperation(const PlanRequest &request, bool exists, Draft &draft);

// Create needs the rule absent, and the others need it there. `subject` is such as
// "The mask rule of orders.phone". False when it has failed the draft.
bool checkLifecycle(RuleOperation operation, bool exists, const QString &subject, Draft &draft,
                    const QJsonObject &details = {});

// `what` is such as "CREATE SHARDING KEY GENERATOR". False when they have failed the draft.
bool requireVersion(const ProxyInfo &proxy, const QVersionNumber &since, const QString &what, Draft &draft);
bool requireCluster(const ProxyInfo &proxy, const QString &what, Draft &draft);

// The column that the `schema`, `table` and `column` arguments name.
struct TargetColumn
{
    // In the stored spelling when found, and as given otherwise. Empty when they were asked for.
    QString table;
    QString column;
    std::optional<TableInfo> tableInfo;
    std::optional<ColumnInfo> columnInfo;

    [[nodiscard]] bool isNamed() const { return !table.isEmpty() && !column.isEmpty(); }
    // The table for plain SQL: quoted, with its schema where that matters.
    [[nodiscard]] QString sqlTable(Dialect dialect) const;
};

// Asks for what is missing and looks up the rest, but does not mind what it does not find.
[[nodiscard]] Result<TargetColumn> findColumn(const PlanRequest &request, ProxyReader &proxy, Draft &draft);
// Fails the draft when a named table or column does not exist. True when both were found.
bool requireColumn(const TargetColumn &target, Draft &draft);

// The argument, or else `current`; asks when there is neither. The second takes a comma-separated list.
[[nodiscard]] QString nameOr(const QString &current, const Question &question, const PlanRequest &request,
                             Draft &draft);

[[nodiscard]] QStringList namesOr(const QString &current, const Question &question,
                                  const PlanRequest &request, Draft &draft);

// The entries of a comma-separated column.
[[nodiscard]] QStringList splitNames(const QString &text);

// The entry that equals `name` but for letter case; empty when there is none.
[[nodiscard]] QString spellingIn(const QStringList &stored, const QString &name);

[[nodiscard]] bool hasAny(const PlanRequest &request, const QStringList &arguments);

// Fails the draft when more than one of these arguments is given.
void refuseTogether(const QStringList &arguments, const PlanRequest &request, Draft &draft);

// Fails the draft when one of these arguments is given, although `reason` leaves no use for it.
void refuseUnused(const QStringList &arguments, const QString &reason, const PlanRequest &request,
                  Draft &draft);

} // namespace Countersign::DistSql
