#include "features/encrypt/AlgorithmSelection.h"

#include "features/distsql/Intent.h"
#include "features/encrypt/EncryptAlgorithms.h"

namespace Countersign::Encrypt {

namespace {

// The ability that a role gives a column, and how a caller asks for it.
struct Ability
{
    QString argument;
    QString question;
    QStringList keywords;
    QStringList opposites;
    bool Capabilities::*capability = nullptr;
    QString lack; // follows an algorithm's type
};

Ability abilityOf(Role role)
{
    switch (role) {
    case Role::Primary:
        return {u"requires_decrypt"_s,
                u"Must the values be readable again?"_tr,
                {u"reversibl*"_s, u"decrypt*"_s, u"可逆"_s, u"解密"_s},
                {u"irreversibl*"_s, u"one-way"_s, u"不可逆"_s, u"无法解密"_s, u"哈希"_s, u"散列"_s},
                &Capabilities::decrypt,
                u"%1 cannot decrypt, and the Proxy refuses it as the primary algorithm. Use AES."_tr};
    case Role::AssistedQuery:
        return {u"requires_equality_filter"_s,
                u"Will queries filter this column with = or IN?"_tr,
                {u"equality"_s, u"exact"_s, u"等值"_s, u"精确查询"_s, u"精确匹配"_s},
                {},
                &Capabilities::equality,
                u"%1 cannot answer equality queries. Use MD5."_tr};
    case Role::LikeQuery:
        break;
    }
    return {
        u"requires_like_query"_s,
        u"Will queries filter this column with LIKE?"_tr,
        {u"like"_s, u"fuzzy"_s, u"模糊"_s},
        {},
        &Capabilities::like,
        u"%1 cannot answer LIKE queries. Name a plugin that can, or set requires_like_query to false."_tr};
}

bool configuresQueryRole(const PlanRequest &request, Role role)
{
    const RoleNames &names = namesOf(role);
    return role != Role::Primary
           && (request.has(names.typeArgument) || request.has(names.purpose + u"_column_name"_s)
               || !request.map(names.role + u"_algorithm_properties"_s).isEmpty());
}

std::optional<bool> inferNeed(const PlanRequest &request, Role role, const std::optional<ColumnRule> &current)
{
    if (configuresQueryRole(request, role))
        return true;
    const Ability ability = abilityOf(role);
    const DistSql::Intent intent(request);
    if (intent.affirms(ability.opposites))
        return false;
    if (const std::optional<bool> stance = intent.stance(ability.keywords))
        return stance;
    if (current)
        return current->derived.contains(role);
    return {};
}

// Asks when neither the request nor the current rule tells.
bool needsAbility(const PlanRequest &request, Role role, const std::optional<ColumnRule> &current,
                  Draft &draft)
{
    const Ability ability = abilityOf(role);
    if (const std::optional<bool> given = request.flag(ability.argument))
        return *given;
    if (const std::optional<bool> inferred = inferNeed(request, role, current)) {
        draft.inferred.insert(ability.argument, *inferred);
        return *inferred;
    }
    draft.ask({.field = ability.argument, .message = ability.question, .type = Question::Type::Boolean});
    return false;
}

Result<DistSql::AlgorithmChoice> choiceFor(Role role, const std::optional<ColumnRule> &current,
                                           ProxyReader &proxy)
{
    const RoleNames &names = namesOf(role);
    DistSql::AlgorithmChoice choice{.role = names.role,
                                    .typeArgument = names.typeArgument,
                                    .propertiesArgument = names.role + u"_algorithm_properties"_s};
    if (current && current->derived.contains(role))
        choice.current = current->derived.value(role).algorithm;

    if (role == Role::Primary) {
        choice.preferred = {u"AES"_s};
        choice.preferenceReason = u"AES is the reversible algorithm that every Proxy has."_tr;
    } else if (role == Role::AssistedQuery) {
        choice.preferred = {u"MD5"_s};
        choice.preferenceReason = u"MD5 gives a short digest, which an index can hold."_tr;
    } else {
        ASSIGN_OR_RETURN(const QStringList installed, algorithmTable().installedTypes(proxy));
        choice.preferred = installed.filter(u"LIKE"_s);
        choice.preferenceReason = u"Its name says that it is made for LIKE queries."_tr;
    }
    return choice;
}

void describeAlgorithm(Recommendation &recommendation, Role role, const Algorithm &algorithm)
{
    recommendation.score = role == Role::Primary ? 100 : 90;
    const std::optional<Capabilities> known = capabilitiesOf(algorithm.type);
    if (!known) {
        recommendation.score -= 20;
        recommendation.riskNotes =
            u"This is a plugin: check what it can do, and that its output fits the column."_tr;
        return;
    }
    recommendation.supportsDecrypt = known->decrypt;
    recommendation.supportsEquality = known->equality;
    recommendation.supportsLike = known->like;
    if (!known->decrypt && algorithm.secrets.isEmpty())
        recommendation.riskNotes = u"Without a salt, short values can be guessed from their digests."_tr;
}

Result<Algorithm> selectAlgorithm(const PlanRequest &request, Role role,
                                  const std::optional<ColumnRule> &current, ProxyReader &proxy, Draft &draft)
{
    ASSIGN_OR_RETURN(const DistSql::AlgorithmChoice choice, choiceFor(role, current, proxy));
    if (choice.preferred.isEmpty() && !choice.current && !request.has(choice.typeArgument)) {
        draft.ask(
            {choice.typeArgument,
             u"No built-in algorithm can answer LIKE queries. Name an installed plugin that can, or set "
             "requires_like_query to false."_tr},
            IssueCode::UnsuitableAlgorithm);
        return Algorithm();
    }

    ASSIGN_OR_RETURN(const Algorithm algorithm,
                     DistSql::chooseAlgorithm(algorithmTable(), choice, request, proxy, draft));
    if (!draft.recommendations.isEmpty() && draft.recommendations.constLast().role == choice.role)
        describeAlgorithm(draft.recommendations.last(), role, algorithm);

    const Ability ability = abilityOf(role);
    if (const auto known = capabilitiesOf(algorithm.type); known && !((*known).*ability.capability))
        draft.ask({choice.typeArgument, ability.lack.arg(algorithm.type)}, IssueCode::UnsuitableAlgorithm);
    return algorithm;
}

} // namespace

Result<QMap<Role, Algorithm>> selectAlgorithms(const PlanRequest &request,
                                               const std::optional<ColumnRule> &current, ProxyReader &proxy,
                                               Draft &draft)
{
    QList<Role> roles;
    for (const Role role : allRoles) {
        // The Proxy keeps a reversible cipher column whether or not anyone needs to decrypt.
        if (needsAbility(request, role, current, draft) || role == Role::Primary)
            roles.append(role);
    }

    QMap<Role, Algorithm> algorithms;
    for (const Role role : std::as_const(roles)) {
        ASSIGN_OR_RETURN(algorithms[role], selectAlgorithm(request, role, current, proxy, draft));
    }
    return algorithms;
}

} // namespace Countersign::Encrypt
