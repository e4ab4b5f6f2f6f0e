#pragma once

#include "gui/common/Phrase.h"
#include "server/journal/Approval.h"

#include <QCoreApplication>

namespace Countersign {

// How the console speaks of a request.
class RequestWording
{
    Q_DECLARE_TR_FUNCTIONS(Countersign::RequestWording)

public:
    [[nodiscard]] static Phrase state(const Approval &approval);
    [[nodiscard]] static Phrase state(StepState state);
    // "Destructive", or how many rows an ordinary write touches.
    [[nodiscard]] static Phrase risk(const Approval &approval);
    // What has become of a request with no step left to decide.
    [[nodiscard]] static QString outcome(const Approval &approval);
    // Whether the change can be taken back once it has run.
    [[nodiscard]] static QString wayBack(const Request &request);
    [[nodiscard]] static QString requester(const Requester &requester);
    [[nodiscard]] static QString kind(ImpactKind kind);
};

} // namespace Countersign
