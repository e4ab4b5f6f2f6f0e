#include "server/base/Literals.h"
#include "server/descriptor/DescriptorSource.h"

#include <QCborArray>
#include <QFile>

#include <yaml-cpp/yaml.h>

namespace Countersign {
namespace {

// An alias may point at a node that holds it.
constexpr int maxYamlDepth = 64;

QCborValue scalarToCbor(const YAML::Node &node)
{
    const QString text = QString::fromStdString(node.Scalar());
    if (node.Tag() != "?")
        return text; // quoted, or a block
    if (text == u"true" || text == u"false")
        return text == u"true";
    bool isNumber = false;
    if (const qint64 integer = text.toLongLong(&isNumber); isNumber)
        return integer;
    if (const double real = text.toDouble(&isNumber); isNumber && qIsFinite(real))
        return real;
    return text;
}

QCborValue nodeToCbor(const YAML::Node &node, int depth)
{
    if (depth > maxYamlDepth)
        throw YAML::Exception(node.Mark(), "nested too deeply");
    if (node.IsScalar())
        return scalarToCbor(node);
    if (node.IsSequence()) {
        QCborArray array;
        for (const auto &item : node)
            array.append(nodeToCbor(item, depth + 1));
        return array;
    }
    if (!node.IsMap())
        return QCborValue::Null;
    QCborMap map;
    for (const auto &entry : node) {
        if (!entry.first.IsScalar())
            throw YAML::Exception(entry.first.Mark(), "a key must be text; quote any {braces}");
        const QString key = QString::fromStdString(entry.first.Scalar());
        if (map.contains(key))
            throw YAML::Exception(entry.first.Mark(), "repeated key " + entry.first.Scalar());
        map.insert(key, nodeToCbor(entry.second, depth + 1));
    }
    return map;
}

} // namespace

Result<QCborMap> readYamlFile(const QString &path)
{
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        return descriptorError(u"%1: %2"_s.arg(path, file.errorString()));
    try {
        const QCborValue document = nodeToCbor(YAML::Load(file.readAll().toStdString()), 0);
        if (!document.isMap())
            return descriptorError(u"%1: the file must hold a map."_s.arg(path));
        return document.toMap();
    } catch (const YAML::Exception &exception) {
        return descriptorError(u"%1:%2: %3"_s.arg(path, QString::number(exception.mark.line + 1),
                                                  QString::fromStdString(exception.msg)));
    }
}

} // namespace Countersign
