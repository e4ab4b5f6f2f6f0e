#include "server/base/Literals.h"
#include "server/descriptor/DescriptorSource.h"

#include <QCborArray>
#include <QStringList>

namespace Countersign {
namespace {

QCborValue merged(const QCborValue &base, const QCborValue &overlay)
{
    if (!base.isMap() || !overlay.isMap())
        return overlay;
    QCborMap result = base.toMap();
    const QCborMap changes = overlay.toMap();
    for (const auto &[key, value] : changes) {
        if (value.isNull() && result.contains(key))
            result.remove(key);
        else
            result.insert(key, merged(result.value(key), value));
    }
    return result;
}

class Expander
{
public:
    Expander(const QCborMap &ownFragments, FragmentSource source)
        : m_ownFragments(ownFragments)
        , m_source(std::move(source))
    {
    }

    // The module is the one in which the value was written; empty for the file itself.
    QCborValue expand(const QCborValue &value, const QString &module)
    {
        if (value.isMap())
            return expandMap(value.toMap(), module);
        if (!value.isArray())
            return value;
        QCborArray result;
        const QCborArray items = value.toArray();
        for (const auto &item : items)
            result.append(expand(item, module));
        return result;
    }

    const QStringList &problems() const { return m_problems; }

private:
    QCborValue expandMap(const QCborMap &map, const QString &module)
    {
        QCborValue base;
        QCborMap local;
        for (const auto &[key, value] : map) {
            if (key.toString() != u"$use" && key.toString() != u"<<") {
                local.insert(key, expand(value, module));
                continue;
            }
            const QCborArray parts = value.isArray() ? value.toArray() : QCborArray{value};
            for (const auto &part : parts) {
                base =
                    merged(base, part.isString() ? fragment(part.toString(), module) : expand(part, module));
            }
        }
        return local.isEmpty() && !base.isUndefined() ? base : merged(base, local);
    }

    QCborValue fragment(const QString &reference, const QString &from)
    {
        const QString module = reference.contains(u'.') ? reference.section(u'.', 0, 0) : from;
        const QString name = reference.section(u'.', -1);
        const QString qualified = module + u'.' + name;
        const QCborValue body = (module.isEmpty() ? m_ownFragments : m_source(module)).value(name);
        if (body.isUndefined() || m_open.contains(qualified)) {
            m_problems.append(body.isUndefined() ? u"there is no fragment %1"_s.arg(reference)
                                                 : u"the fragment %1 uses itself"_s.arg(reference));
            return QCborMap();
        }
        m_open.append(qualified);
        QCborValue result = expand(body, module);
        m_open.removeLast();
        return result;
    }

    QCborMap m_ownFragments;
    FragmentSource m_source;
    QStringList m_open;
    QStringList m_problems;
};

} // namespace

Result<QCborMap> expandFragments(const QCborMap &document, const FragmentSource &source)
{
    QCborMap body = document;
    Expander expander(body.take(u"fragments"_s).toMap(), source);
    QCborMap expanded = expander.expand(body, {}).toMap();
    if (!expander.problems().isEmpty())
        return descriptorError(expander.problems().join(u"; "));
    return expanded;
}

} // namespace Countersign
