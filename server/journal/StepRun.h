#pragma once

#include "server/base/Result.h"
#include "server/journal/Outcome.h"
#include "server/journal/Request.h"

namespace Countersign {

class Journal;

// The right to run one step, once. Used by one thread at a time, and must not outlive the journal.
// Destroying it before finish() marks the step as failed, and an open intent as unknown.
class StepRun
{
public:
    StepRun(StepRun &&other) noexcept;
    StepRun &operator=(StepRun &&other) = delete;
    ~StepRun();

    // Call before sending, and do not send on failure. `shown` must be one of the step's
    // statements. A backfill records one intent for the whole of each statement's batches.
    [[nodiscard]] Result<> recordIntent(const QString &shown);
    // Call once the database has answered. Until this can be written, the outcome stays unknown.
    void recordOutcome(const Outcome &outcome);
    // Ends the step, which has failed unless every recorded outcome was a success.
    void finish();

private:
    friend class Gate;
    StepRun(Journal &journal, QString approvalId, RequestStep step);

    Journal *m_journal;
    QString m_approvalId;
    RequestStep m_step;
    bool m_intentOpen = false;
    bool m_failed = false;
    bool m_unknown = false;
};

} // namespace Countersign
