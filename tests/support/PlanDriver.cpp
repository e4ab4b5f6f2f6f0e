#include "tests/support/PlanDriver.h"

#include "server/base/Literals.h"

#include <QDeadlineTimer>

namespace Countersign {
namespace {

bool expectStatus(PlanRun &run, const ToolReply &reply, QStringView status)
{
    if (run.succeeded() && (reply.isError || reply.status() != status))
        run.problem = "expected " + status.toUtf8() + ": "
                      + QJsonDocument(reply[u"issues"].toArray()).toJson(QJsonDocument::Compact)
                      + QJsonDocument(reply[u"mismatches"].toArray()).toJson(QJsonDocument::Compact) + " in "
                      + reply.text;
    return run.succeeded();
}

QStringList fieldOfEach(const QJsonValue &objects, QStringView field)
{
    QStringList values;
    const QJsonArray entries = objects.toArray();
    for (const auto &entry : entries)
        values.append(entry.toObject().value(field).toString());
    return values;
}

} // namespace

QStringList PlanRun::statements() const
{
    return fieldOfEach(preview[u"preview_artifacts"], u"sql");
}

QJsonObject PlanRun::impact(const QString &kind) const
{
    const QJsonValue all = preview[u"impact"];
    return all.toArray().at(fieldOfEach(all, u"kind").indexOf(kind)).toObject();
}

PlanDriver::PlanDriver(McpClient &client, QString database)
    : m_client(client)
    , m_database(std::move(database))
{
}

PlanRun PlanDriver::run(const QString &tool, const QJsonObject &arguments) const
{
    PlanRun result = prepare(tool, arguments);
    finish(result);
    return result;
}

PlanRun PlanDriver::revert(const QString &planId, QJsonObject arguments) const
{
    arguments.insert(u"plan_id", planId);
    return run(u"plan_revert"_s, arguments);
}

PlanRun PlanDriver::prepare(const QString &tool, const QJsonObject &arguments) const
{
    PlanRun result{.plan = plan(tool, arguments)};
    result.planId = result.plan[u"plan_id"].toString();
    if (expectStatus(result, result.plan, u"planned")) {
        result.preview = preview(result.planId);
        expectStatus(result, result.preview, u"preview");
    }
    return result;
}

void PlanDriver::finish(PlanRun &run) const
{
    if (!run.succeeded())
        return;
    run.apply = apply(run.planId);
    if (expectStatus(run, run.apply, u"completed")) {
        run.validation = validate(run.planId);
        expectStatus(run, run.validation, u"validated");
    }
}

ToolReply PlanDriver::plan(const QString &tool, QJsonObject arguments) const
{
    if (!arguments.contains(u"database") && !arguments.contains(u"plan_id"))
        arguments.insert(u"database", m_database);
    return m_client.call(tool, arguments);
}

ToolReply PlanDriver::preview(const QString &planId) const
{
    return m_client.call(u"apply_workflow"_s, {{u"plan_id"_s, planId}, {u"execution_mode"_s, u"preview"_s}});
}

ToolReply PlanDriver::applyOnce(const QString &planId, const QStringList &steps) const
{
    QJsonObject arguments{{u"plan_id"_s, planId}, {u"execution_mode"_s, u"review-then-execute"_s}};
    if (!steps.isEmpty())
        arguments.insert(u"approved_steps", QJsonArray::fromStringList(steps));
    return m_client.call(u"apply_workflow"_s, arguments);
}

ToolReply PlanDriver::apply(const QString &planId, const QStringList &steps) const
{
    for (const QDeadlineTimer deadline(10min);;) {
        const ToolReply reply = applyOnce(planId, steps);
        const bool goesOn = reply.status() == u"running"
                            || (reply.status() == u"awaiting-approval" && approve(reply).exitCode == 0);
        if (!goesOn || deadline.hasExpired())
            return reply;
    }
}

CommandResult PlanDriver::approve(const ToolReply &reply, const QStringList &steps) const
{
    QStringList command{u"approvals"_s, u"approve"_s, reply[u"approval_id"].toString()};
    if (!steps.isEmpty())
        command << u"--steps"_s << steps.join(u',');
    const QJsonArray impact = reply[u"impact"].toArray();
    const auto destructive = std::find_if(impact.begin(), impact.end(), [](const QJsonValue &entry) {
        return entry[u"kind"] != u"rows_affected"_s && (entry[u"rows"] != 0 || !entry[u"exact"].toBool());
    });
    if (destructive != impact.end()) {
        const QString table = destructive->toObject().value(u"table").toString();
        command << u"--confirm"_s << (table.isEmpty() ? m_database : table);
    }
    return m_client.run(command);
}

ToolReply PlanDriver::validate(const QString &planId) const
{
    return m_client.call(u"validate_workflow"_s, {{u"plan_id"_s, planId}});
}

QStringList issueCodes(const ToolReply &reply)
{
    return fieldOfEach(reply[u"issues"], u"code");
}

} // namespace Countersign
