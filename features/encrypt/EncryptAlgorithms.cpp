#include "features/encrypt/EncryptAlgorithms.h"

namespace Countersign::Encrypt {

const DistSql::AlgorithmTable &algorithmTable()
{
    using Need = DistSql::PropertySpec::Need;
    using Kind = DistSql::PropertySpec::Kind;
    static const DistSql::AlgorithmTable table{
        .pluginsStatement = u"SHOW ENCRYPT ALGORITHM PLUGINS"_s,
        .algorithms = {{u"AES"_s,
                        {{u"aes-key-value"_s, u"The key, or ${NAME} for a configured secret."_tr,
                          Need::Required, Kind::Secret},
                         {u"digest-algorithm-name"_s, u"The digest that turns the key into AES key bytes."_tr,
                          Need::Optional, Kind::Text, u"SHA-1"_s}},
                        u"Reversible. Needs aes-key-value."_tr},
                       {u"MD5"_s,
                        {{u"salt"_s, u"Added to each value, so that its digest cannot be looked up."_tr,
                          Need::Optional, Kind::Secret}},
                        u"A one-way digest, for the assisted query column only. Give it a salt."_tr}},
        .unknownPropertiesAreSecret = true};
    return table;
}

std::optional<Capabilities> capabilitiesOf(const QString &type)
{
    if (type.compare(u"AES", Qt::CaseInsensitive) == 0)
        return Capabilities{.decrypt = true, .equality = true};
    if (type.compare(u"MD5", Qt::CaseInsensitive) == 0)
        return Capabilities{.equality = true};
    return {};
}

bool sameAlgorithm(const Algorithm &left, const Algorithm &right, const SecretLookup &secrets)
{
    const auto isKnown = [&](const Secret &secret) { return secret.reveal(secrets).has_value(); };
    return left.matches(right, secrets) && std::all_of(left.secrets.cbegin(), left.secrets.cend(), isKnown)
           && std::all_of(right.secrets.cbegin(), right.secrets.cend(), isKnown);
}

} // namespace Countersign::Encrypt
