using AttributeGrammars.Generator.Code.Tree;

namespace AttributeGrammars.Generator.Code.Passes;

/// <summary>Writes once what several members or arms of one type would repeat.</summary>
internal static class Sharing
{
    /// <summary>A production is planned for each protocol of each symbol above it, often to the same steps.</summary>
    public static IEnumerable<Statement> OfVisits(IEnumerable<Statement> members)
    {
        List<VisitMethod> written = [];
        foreach (var member in members)
        {
            if (member is not VisitMethod method)
            {
                yield return member;
            }
            else if (written.Find(earlier => AreSame(earlier, method)) is { } twin)
            {
                yield return new Line($"{method.Code} => {twin.Signature.Call(twin.Verb)};");
            }
            else
            {
                written.Add(method);
                yield return method;
            }
        }
    }

    /// <summary>A switch whose arms all agree is left out.</summary>
    public static Statement OfArms(Statement member)
    {
        if (member is not Dispatch { Body: [Arm first, ..] } dispatch)
        {
            return member;
        }

        var agree = dispatch.Body.Cast<Arm>().All(arm => SameCode.Instance.Equals(arm.Value, first.Value));
        return agree ? new Line($"{dispatch.Header} => {first.Value};") : member;
    }

    private static bool AreSame(VisitMethod one, VisitMethod other) =>
        one.Body!.Count == other.Body!.Count
        && one.Signature.Results.SequenceEqual(other.Signature.Results)
        && one.Signature.Parameters.SequenceEqual(other.Signature.Parameters)
        && one.Body.Zip(other.Body, AreSame).All(isSame => isSame);

    /// <summary>A visit's check of the stack names that visit, and the twin's serves as well.</summary>
    private static bool AreSame(Statement one, Statement other) =>
        (one, other) is (StackCheck, StackCheck) || SameCode.Instance.Equals(one, other);
}
