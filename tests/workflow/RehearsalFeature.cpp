// A plugin for tests. Its planner has a step of every kind, and its tools take each of the three contexts.
// The environment gives it its name and its descriptor file, so that one build can be at fault in many ways.

#include "features/distsql/Storage.h"
#include "server/database/Databases.h"
#include "server/workflow/Feature.h"
#include "server/workflow/Workflows.h"

#include <QFile>
#include <QObject>

using namespace Countersign;

namespace {

constexpr qint64 rehearsedRows = 1'000'000;

// Counts until the test creates the file.
Result<void> countUntil(const QString &file, TaskContext &task)
{
    for (qint64 done = 1; !QFile::exists(file); ++done) {
        task.report(u"Copying"_s, done, rehearsedRows);
        if (!task.cancel().sleepFor(20ms))
            return Error{ErrorCode::Cancelled, u"The copy was stopped."_s};
    }
    return {};
}

class RehearsalPlanner final : public Planner
{
public:
    PlannerInfo info() const override
    {
        return {.tool = u"database_gateway_plan_rehearsal"_s,
                .kind = qEnvironmentVariable("REHEARSAL_KIND", u"rehearsal"_s)};
    }

    Result<RuleSet> readRules(ProxyReader &proxy) const override
    {
        ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW MASK RULES"_s));
        RuleSet rules;
        for (const ProxyRow &row : rows)
            rules.set({u"column"_s, {row.value(u"table"_s), row.value(u"column"_s)}});
        return rules;
    }

    Result<void> plan(const PlanRequest &request, ProxyReader & /*proxy*/, Draft &draft) const override
    {
        const QString table = request.text(u"table"_s);
        const auto add = [&](ApprovalStep approval, const QString &title, const QString &sql) -> PlanStep & {
            return draft.addStep(approval, title, Statement(sql.arg(table)));
        };
        draft.title = u"Rehearse on "_s + table;
        draft.wanted.set({u"column"_s, {table, u"note"_s}});
        add(ApprovalStep::Ddl, u"Add a column"_s, u"ALTER TABLE %1 ADD COLUMN note VARCHAR(20)"_s);
        add(ApprovalStep::IndexDdl, u"Index it"_s, u"CREATE INDEX %1_note ON %1 (note)"_s).need =
            PlanStep::Need::Skippable;
        if (const QString file = request.text(u"until_file"_s); !file.isEmpty()) {
            add(ApprovalStep::Backfill, u"Copy the rows"_s, u"UPDATE %1 SET note = ?"_s).task =
                std::bind_front(countUntil, file);
        }
        add(ApprovalStep::RuleDistSql, u"Mask it"_s,
            u"CREATE MASK RULE %1 (COLUMNS((NAME=note, TYPE(NAME='md5'))))"_s);

        PlanStep &clear =
            add(ApprovalStep::ClearPlaintext, u"Clear the phones"_s, u"UPDATE %1 SET phone = NULL"_s);
        clear.need = PlanStep::Need::OptIn;
        clear.measureImpact = [table](ProxyReader &reader) {
            const Result<qint64> rows = DistSql::count(reader, u"SELECT COUNT(phone) FROM "_s + table);
            return QList{
                DistSql::impactOf(ImpactKind::RowsDestroyed, table, rows, u"will lose their phone"_s)};
        };
        return {};
    }

    Result<void> planRevert(const AppliedPlan & /*applied*/, const PlanRequest & /*request*/,
                            ProxyReader & /*proxy*/, Draft & /*draft*/) const override
    {
        return {};
    }
};

ToolResult tellCaller(const Arguments & /*arguments*/, const ServiceContext &context)
{
    return QJsonObject{{u"answer"_s, context.caller()}};
}

ToolResult tellDatabases(const Arguments & /*arguments*/, const DatabaseContext &context)
{
    return QJsonObject{{u"answer"_s, context.databases().names().join(u',')}};
}

ToolResult tellPlanCount(const Arguments & /*arguments*/, const WorkflowContext &context)
{
    return QJsonObject{
        {u"answer"_s, QString::number(context.workflows().plansOf(context.sessionId()).size())}};
}

} // namespace

class RehearsalFeature final : public QObject, public Feature
{
    Q_OBJECT
    Q_PLUGIN_METADATA(IID COUNTERSIGN_FEATURE_IID)
    Q_INTERFACES(Countersign::Feature)

public:
    QString name() const override { return qEnvironmentVariable("REHEARSAL_NAME", u"rehearsal"_s); }

    Result<Descriptors> descriptors() const override
    {
        return loadDescriptors(qEnvironmentVariable("REHEARSAL_DESCRIPTORS"));
    }

    Handlers handlers() const override
    {
        return {.planners = {std::make_shared<RehearsalPlanner>()},
                .tools = {{u"database_gateway_tell_caller"_s, tellCaller},
                          {u"database_gateway_tell_databases"_s, tellDatabases},
                          {u"database_gateway_tell_plan_count"_s, tellPlanCount}}};
    }
};

#include "RehearsalFeature.moc"
