#include "server/journal/StepRun.h"

#include "server/journal/Journal.h"
#include "server/journal/RequestTable.h"
#include "server/journal/VisibleText.h"

namespace Countersign {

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
                           u"The statement is not one that was approved in %1."_tr.arg(m_approvalId),
                           u"Preview the change again."_tr};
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
    m_journal->record([id = m_approvalId, step = m_step.name, outcome](JournalStore &store) {
        RequestTable(store).recordOutcome(id, step, outcome);
    });
}

void StepRun::finish()
{
    if (!m_journal)
        return;
    StepState state = m_failed ? StepState::Failed : StepState::Done;
    if (m_intentOpen || m_unknown)
        state = StepState::Unknown;
    std::exchange(m_journal, nullptr)
        ->record([id = m_approvalId, step = m_step.name, state](JournalStore &store) {
            RequestTable(store).endRun(id, step, state);
        });
}

} // namespace Countersign
