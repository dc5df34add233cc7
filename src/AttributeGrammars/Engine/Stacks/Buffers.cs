#if NET
using System.Buffers;
#endif

namespace AttributeGrammars.CompilerServices;

/// <summary>Arrays that are borrowed where the runtime has a pool. Fresh memory for a long text costs more than parsing it.</summary>
internal static class Buffers
{
#if NET
    public static T[] Rent<T>(int length) => ArrayPool<T>.Shared.Rent(length);

    public static void Return<T>(T[] array) => ArrayPool<T>.Shared.Return(array);
#else
    public static T[] Rent<T>(int length) => new T[length];

    public static void Return<T>(T[] array) => _ = array;
#endif

    public static void Grow<T>(ref T[] array)
    {
        var larger = Rent<T>(2 * array.Length);
        Array.Copy(array, larger, array.Length);
        Return(array);
        array = larger;
    }
}
