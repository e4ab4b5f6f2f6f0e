#pragma once

#include "server/descriptor/Descriptors.h"

namespace Countersign {

// One argument of a planning tool, as a form asks for it.
struct FormField
{
    enum class Kind { Text, Choice, Flag, Properties };

    QString name;
    QString label;
    QString description;
    Kind kind = Kind::Text;
    QStringList choices;
    QJsonValue preset;   // the schema's default
    QString suggestedBy; // the prompt or resource that completes it, if any
};

// In the descriptor's order, without the arguments that only an agent needs.
[[nodiscard]] QList<FormField> formFieldsOf(const ToolDescriptor &tool, const Descriptors &all);

} // namespace Countersign
