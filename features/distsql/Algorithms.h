#pragma once

#include "server/workflow/Planner.h"

namespace Countersign::DistSql {

struct PropertySpec
{
    enum class Need { Optional, Required };
    enum class Kind { Text, Secret, Integer, Count, PositiveCount, Character };

    QString key;
    QString description;
    Need need = Need::Required;
    Kind kind = Kind::Text; // a value of another kind is asked for again
    QString defaultValue;   // written out when the caller gives none
};

struct AlgorithmSpec
{
    QString type; // upper case
    QList<PropertySpec> properties;
    QString guidance;                  // one line
    bool takesOtherProperties = false; // otherwise an unknown key draws a warning
};

// What we know of one family of algorithms. A type that only the Proxy knows needs no property.
struct AlgorithmTable
{
    QString pluginsStatement; // such as "SHOW MASK ALGORITHM PLUGINS"
    QList<AlgorithmSpec> algorithms;
    bool unknownPropertiesAreSecret = false; // for families in which any property may be a key

    // Whatever the letter case; null when there is none.
    [[nodiscard]] const AlgorithmSpec *find(const QString &type) const;
    // By the table, or by its name.
    [[nodiscard]] bool isSecret(const QString &type, const QString &key) const;
    [[nodiscard]] QList<PropertyRequirement> requirements(const QString &type, const QString &role) const;

    // From the type and properties columns of a SHOW row, with the secret properties set apart.
    [[nodiscard]] Algorithm parse(const QString &type, const QString &properties) const;
    // The types that this Proxy has, in upper case.
    [[nodiscard]] Result<QStringList> installedTypes(ProxyReader &proxy) const;
};

// A properties column: JSON, or the k=v pairs of older versions.
[[nodiscard]] Properties parseProperties(const QString &text);

// Where one algorithm of a request comes from.
struct AlgorithmChoice
{
    QString role = QStringLiteral("primary");
    QString typeArgument = QStringLiteral("algorithm_type");
    QString propertiesArgument = QStringLiteral("algorithm_properties");

    // With no type given: the current one, else the first of these that is installed, else ask.
    QStringList preferred;
    QString preferenceReason;
    int preferenceScore = 90;

    // The rule's algorithm now. While the type stays, so do properties that are not restated.
    std::optional<Algorithm> current;
};

// Picks the type, checks it against the Proxy's plugins, reads the properties, fills in defaults,
// and adds the recommendation, the requirements and any question to the draft.
// In a secret property, ${NAME} and {"secret_ref": "NAME"} become references.
// The algorithm is empty when no type could be settled; with missing properties it has its type.
[[nodiscard]] Result<Algorithm> chooseAlgorithm(const AlgorithmTable &table, const AlgorithmChoice &choice,
                                                const PlanRequest &request, ProxyReader &proxy, Draft &draft);

} // namespace Countersign::DistSql
