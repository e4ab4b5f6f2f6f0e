#include "server/base/Log.h"
#include "server/journal/Gate.h"
#include "server/journal/Journal.h"
#include "server/journal/RequestTable.h"
#include "server/journal/VisibleText.h"

namespace Countersign {

namespace {

// The statement has been sent by now, so a failure can only be reported. Its intent stays open,
// and becomes "unknown" when the step or the process ends.
void recordAfterwards(Journal &journal, const QString &approvalId,
                      const std::function<void(RequestTable &)> &record)
{
    const Result<> written =
        journal.transact(Journal::Access::WriteLightly, [&](JournalStore &store) -> Result<> {
            RequestTable requests(store);
            record(requests);
            return {};
        });
    if (!written)
        Log::error(u"journal_write_failed"_s,
                   {{u"approval_id"_s, approvalId}, {u"cause"_s, written.error().message}});
}

} // namespace

StepRun::StepRun(Journal &journal, QString approvalId, RequestStep step)
    : m_journal(&journal)
    , m_approvalId(std::move(approvalId))
    , m_step(std::move(step))
{
}

StepRun::StepRun(StepRun &&other) noexcept
    : m_journal(std::exchange(other.m_journal, nullptr))
    , m_approvalId(std::move(other.m_approvalId))
    , m_step(std::move(other.m_step))
    , m_intentOpen(other.m_intentOpen)
    , m_failed(other.m_failed)
    , m_unknown(other.m_unknown)
{
}

StepRun::~StepRun()
{
    m_failed = true;
    finish();
}

Result<> StepRun::recordIntent(const QString &shown)
{
    const QString statement = storableText(shown);
    const Error unapproved{ErrorCode::InvalidState,
                           u"The statement is not one that was approved in %1."_s.arg(m_approvalId),
                           u"Preview the change again."_s};
    Result<> written = unapproved;
    if (m_journal && m_step.statements.contains(statement)) {
        written = m_journal->transact(Journal::Access::Write, [&](JournalStore &store) -> Result<> {
            RequestTable requests(store);
            const std::optional<Approval> approval = requests.find(m_approvalId);
            if (!approval)
                return unapproved;
            requests.recordIntent(*approval, m_step.name, statement);
            return {};
        });
    }
    if (written)
        m_intentOpen = true;
    else
        m_failed = true;
    return written;
}

void StepRun::recordOutcome(const Outcome &outcome)
{
    if (!m_journal)
        return;
    m_intentOpen = false;
    m_failed = m_failed || outcome.status != Outcome::Status::Succeeded;
    m_unknown = m_unknown || outcome.status == Outcome::Status::Unknown;
    recordAfterwards(*m_journal, m_approvalId, [&](RequestTable &requests) {
        requests.recordOutcome(m_approvalId, m_step.name, outcome);
    });
}

void StepRun::finish()
{
    if (!m_journal)
        return;
    StepState state = m_failed ? StepState::Failed : StepState::Done;
    if (m_intentOpen || m_unknown)
        state = StepState::Unknown;
    recordAfterwards(*std::exchange(m_journal, nullptr), m_approvalId,
                     [&](RequestTable &requests) { requests.endRun(m_approvalId, m_step.name, state); });
}

} // namespace Countersign
