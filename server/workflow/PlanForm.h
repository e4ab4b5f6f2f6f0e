#pragma once

#include "server/surface/ServiceContext.h"
#include "server/workflow/Plan.h"

namespace Countersign {

struct ToolDescriptor;

// Why a plan's questions could not be put in a form, as named on the wire. Empty when the user
// declined to answer.
struct FormFallback
{
    QString reason;
};

// Puts a clarifying plan's questions to the user, in one elicitation form, and gives the answers as
// the arguments of a follow-up call. It never asks for a secret.
[[nodiscard]] Result<QJsonObject, FormFallback> askInForm(const Plan &plan, const ToolDescriptor &tool,
                                                          const ServiceContext &context);

// Tells the client, in the plan's payload, to ask the questions itself.
void addFallback(QJsonObject &payload, const FormFallback &fallback, const Plan &plan,
                 const ServiceContext &context);

} // namespace Countersign
