using System.ComponentModel;

namespace AttributeGrammars.CompilerServices;

/// <summary>Keeps an extension from running with another version of a contract than the one that it was compiled against.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Contracts
{
    /// <summary>Says what is wrong, or gives null.</summary>
    /// <param name="extension">The assembly that relies on the contract.</param>
    /// <param name="publisher">The assembly that has it.</param>
    /// <param name="expected">The fingerprint that it had.</param>
    /// <param name="present">Gives the one that it has now.</param>
    public static string? Mismatch(string extension, string publisher, string expected, Func<string> present) =>
        FingerprintBy(present) == expected
            ? null
            : $"{extension} was compiled against another version of {publisher}, whose grammar has a different contract. "
                + $"Rebuild {extension} against the {publisher} that is loaded, or use the version that it was built for.";

    /// <summary>Throws if there is a mismatch. It has a result so that a field's initializer can call it.</summary>
    public static Unobserved<bool> Check(string? mismatch) => mismatch is null ? default : throw new EvaluationException(mismatch);

    private static string? FingerprintBy(Func<string> present)
    {
        try
        {
            return present();
        }
        catch (Exception exception) when (exception is TypeLoadException or MissingMemberException)
        {
            // The grammar is gone, or no longer extensible.
            return null;
        }
    }
}
