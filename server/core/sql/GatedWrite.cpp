#include "server/core/sql/GatedWrite.h"

#include "server/base/Text.h"
#include "server/core/sql/BoundedWrite.h"
#include "server/core/sql/SqlErrors.h"
#include "server/core/sql/SqlImpact.h"
#include "server/database/Database.h"
#include "server/database/catalog/Catalog.h"

namespace Countersign {
namespace {

QString statementStep()
{
    return u"statement"_s;
}

Outcome outcomeOfWrite(const BoundedWrite &write, const Classification &classification)
{
    const bool hasCount = classification.statementClass == StatementClass::Dml;
    return {write.wasRolledBack ? Outcome::Status::RolledBack : Outcome::Status::Succeeded,
            hasCount ? std::optional(write.result.summary().affectedRows) : std::nullopt,
            write.wasRolledBack ? u"It touched far more rows than the operator was shown."_tr
                                : write.result.warnings.join(u' ')};
}

} // namespace

GatedWrite::GatedWrite(GuardedSql sql, Transaction *transaction, Gate &gate, const RuleLookups &rules)
    : m_sql(std::move(sql))
    , m_transaction(transaction)
    , m_gate(gate)
    , m_rules(rules)
{
}

bool GatedWrite::isReviewed() const
{
    const ApprovalMode mode = m_sql.database->config().approval;
    return mode == ApprovalMode::Operator
           || (mode == ApprovalMode::Client && m_sql.call.requester.isConsole());
}

Result<SqlExecution> GatedWrite::execute()
{
    if (isReviewed())
        m_preview = surveyWrite(m_sql, m_transaction);
    if (m_sql.call.cancel.isCancelled())
        return cancelledBeforeSending();
    ASSIGN_OR_RETURN(const Verdict verdict,
                     m_gate.ask(request(), m_sql.database->config().approval, m_sql.call.cancel));
    if (verdict.status != Verdict::Status::Approved)
        return SqlExecution{verdict};
    if (isReviewed())
        RETURN_IF_ERROR(lookAgain(verdict));
    return run(verdict);
}

// While the call waited, a mask may have been added, or rows that no bound on the write would notice.
Result<> GatedWrite::lookAgain(const Verdict &approval)
{
    ASSIGN_OR_RETURN(m_sql, checkGuards(m_sql, m_rules));
    const auto couldGrowUnseen = [isBounded = rowBound(approval).has_value()](const Impact &impact) {
        return impact.rows && !isBounded && !impact.isDestructive();
    };
    if (std::ranges::any_of(approval.shownImpact, couldGrowUnseen))
        m_preview = surveyWrite(m_sql, m_transaction);
    return {};
}

Request GatedWrite::request() const
{
    const DatabaseConfig &config = m_sql.database->config();
    const Classification &classification = m_sql.classification;
    Request request{.requester = m_sql.call.requester,
                    .target = Target::of(config.endpoint),
                    .transactionId = m_transaction ? m_transaction->id() : QString(),
                    .steps = {RequestStep{.name = statementStep()}},
                    .confirmName = m_preview.confirmName,
                    .database = config.name,
                    .environment = config.environment,
                    .title = (classification.type + u' ' + classification.target.join(u'.')).trimmed(),
                    .impact = m_preview.impact,
                    .measuredAt = m_preview.measuredAt,
                    .routes = m_preview.routes,
                    .notes = m_preview.warnings,
                    .dialect = m_sql.dialect};
    request.steps.first().addStatement(m_sql.statement);
    if (!m_sql.call.schema.isEmpty())
        request.target.schema = m_sql.call.schema;
    return request;
}

std::optional<qint64> GatedWrite::rowBound(const Verdict &approval) const
{
    const QString &type = m_sql.classification.type;
    const std::optional<qint64> shown = approval.shownImpact.value(0).rows;
    if (!shown || (type != u"UPDATE" && type != u"DELETE"))
        return std::nullopt;
    return toleratedRows(*shown);
}

Result<SqlExecution> GatedWrite::run(const Verdict &approval)
{
    if (hasOutgrown(approval.shownImpact, m_preview.impact))
        return askAgain(
            approval, u"It would now touch far more rows than the operator was shown, so it was not run."_tr);

    // The connection comes first, so that failing to get one does not use up the approval.
    ASSIGN_OR_RETURN(SqlLease lease, SqlLease::take(m_sql, m_transaction));
    if (m_sql.call.cancel.isCancelled())
        return cancelledBeforeSending();
    ASSIGN_OR_RETURN(StepRun step, m_gate.claim(approval.approvalId, statementStep()));
    RETURN_IF_ERROR(step.recordIntent(m_sql.statement.shownText()));
    if (m_transaction)
        m_transaction->noteWrite();

    const Result<BoundedWrite> write = writeWithin(rowBound(approval), m_sql, lease);
    if (m_sql.classification.sideEffect != SideEffect::Data)
        m_sql.database->catalog().invalidate();
    const Error error = write ? Error() : safeError(write.error(), m_sql);
    step.recordOutcome(write ? outcomeOfWrite(*write, m_sql.classification) : outcomeOfFailure(error));
    step.finish();
    if (!write)
        return error;
    if (!write->wasRolledBack)
        return SqlExecution{approval, write->result};

    Impact &impact = m_preview.impact.first();
    impact.rows = write->result.summary().affectedRows;
    impact.exact = true;
    impact.message = u"Touched %1 of %2 in a run that was rolled back."_tr.arg(
        Text::counted(write->result.summary().affectedRows, u"row"_s), impact.table);
    return askAgain(approval,
                    u"It touched far more rows than the operator was shown, so it was rolled back."_tr);
}

Result<SqlExecution> GatedWrite::askAgain(const Verdict &approval, const QString &reason)
{
    m_gate.voidRequest(approval.approvalId, reason);
    m_preview.warnings.append(u"This was approved before. "_tr + reason);
    ASSIGN_OR_RETURN(const QString approvalId, m_gate.offer(request(), m_sql.database->config().approval));
    return SqlExecution{{.status = Verdict::Status::Awaiting,
                         .approvalId = approvalId,
                         .awaiting = {statementStep()},
                         .shownImpact = m_preview.impact},
                        {.warnings = {reason}}};
}

} // namespace Countersign
