#pragma once

#include "server/sql/Statement.h"

#include <QJsonObject>
#include <QStringList>

#include <optional>

namespace Countersign {

// The arguments of every planning call for one plan, overlaid. Evidence and overrides are merged
// in, so a planner asks for each input by its plain name. It may hold literal secrets.
class PlanRequest
{
public:
    PlanRequest() = default;
    explicit PlanRequest(const QJsonObject &arguments, SecretLookup secrets = {});

    // Takes in a follow-up call: text that is not blank replaces, and property maps merge by key.
    // A blank property removes the earlier one.
    void overlay(const QJsonObject &arguments);
    // Replaces one argument outright; a null value removes it.
    void set(const QString &name, const QJsonValue &value);

    [[nodiscard]] bool has(const QString &name) const;
    [[nodiscard]] QString text(const QString &name) const; // trimmed; empty when absent
    // From a comma-separated string or an array, without blank entries.
    [[nodiscard]] QStringList list(const QString &name) const;
    // From a boolean, or from the text "true" or "false".
    [[nodiscard]] std::optional<bool> flag(const QString &name) const;
    // A property map as it was given. DistSql::chooseAlgorithm() makes an Algorithm of it.
    [[nodiscard]] QJsonObject map(const QString &name) const;

    // Every natural_language_intent so far, the newest first.
    [[nodiscard]] QStringList intents() const { return m_intents; }

    // Resolves references, for Secret::reveal() and Algorithm::matches().
    [[nodiscard]] const SecretLookup &secrets() const { return m_secrets; }

    // What may be stored: everything but the property maps and the intent.
    [[nodiscard]] QJsonObject storableArguments() const;

private:
    void merge(const QJsonObject &arguments);

    QJsonObject m_arguments;
    QStringList m_intents;
    SecretLookup m_secrets;
};

} // namespace Countersign
