using System.Globalization;

namespace AttributeGrammars.Core.Support;

/// <summary>A 64-bit hash that is the same in every process. Contracts hold some, so it must be the same in every release too.</summary>
internal readonly record struct Hash(ulong Value)
{
    public Hash Add(ulong value)
    {
        // The finalizer of SplitMix64: every bit of the input reaches every bit of the result.
        unchecked
        {
            var mixed = (Value ^ value) + 0x9E3779B97F4A7C15;
            mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
            mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
            return new(mixed ^ (mixed >> 31));
        }
    }

    /// <summary>The first so many of its hexadecimal digits.</summary>
    public string Digits(int count) => Value.ToString("x16", CultureInfo.InvariantCulture).Substring(0, count);

    public Hash Add(IEnumerable<string> texts) => texts.Aggregate(this, (hash, text) => hash.Add(text));

    public Hash Add(string text)
    {
        var hash = Add((ulong)text.Length);
        foreach (var character in text)
        {
            hash = hash.Add(character);
        }

        return hash;
    }
}
