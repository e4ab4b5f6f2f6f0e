#pragma once

#include "tests/support/McpClient.h"

#define VERIFY_RUN(...)                                                                                      \
    do {                                                                                                     \
        const PlanRun &verifiedRun = (__VA_ARGS__);                                                          \
        QVERIFY2(verifiedRun.succeeded(), verifiedRun.problem);                                              \
    } while (false)

namespace Countersign {

// One plan's way through the tools. Replies that were never asked for stay errors.
struct PlanRun
{
    QString planId;
    ToolReply plan;
    ToolReply preview;
    ToolReply apply;
    ToolReply validation;
    QByteArray problem; // the first reply that was not the expected one, for QVERIFY2

    bool succeeded() const { return problem.isEmpty(); }
    QStringList statements() const;                // as previewed
    QJsonObject impact(const QString &kind) const; // as previewed; empty when there is none
};

// Takes plans through a running server, as an agent and an operator would.
//
//     const PlanRun run = PlanDriver(client, u"db"_s).run(u"plan_mask_rule"_s, {...});
//     VERIFY_RUN(run);
class PlanDriver
{
public:
    // `database` is added to the arguments of each new plan that has none.
    PlanDriver(McpClient &client, QString database);

    // Plan, preview, approve, apply and validate, up to the first surprise.
    PlanRun run(const QString &tool, const QJsonObject &arguments) const;
    PlanRun revert(const QString &planId, QJsonObject arguments = {}) const;

    // The two halves of run(), to look at the database in between.
    PlanRun prepare(const QString &tool, const QJsonObject &arguments) const;
    void finish(PlanRun &run) const;

    ToolReply plan(const QString &tool, QJsonObject arguments) const;
    ToolReply preview(const QString &planId) const;
    // One review-then-execute call. No steps means all.
    ToolReply applyOnce(const QString &planId, const QStringList &steps = {}) const;
    // Calls until the answer is neither awaiting-approval, which it settles, nor running.
    ToolReply apply(const QString &planId, const QStringList &steps = {}) const;
    // Approves, through the approvals command, the request that a preview or an apply names.
    CommandResult approve(const ToolReply &reply, const QStringList &steps = {}) const;
    ToolReply validate(const QString &planId) const;

private:
    McpClient &m_client;
    QString m_database;
};

// The codes of a reply's issues, such as "WF-VAL-002".
QStringList issueCodes(const ToolReply &reply);

} // namespace Countersign
