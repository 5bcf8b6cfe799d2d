using System.IO.Compression;
using System.Text;
using PureHDF;

namespace AfPredict.Benchmarks;

/// <summary>Small MAT-files. A variable is a matrix, a text, a cell array of texts (level 5 only), or a dictionary for a struct.</summary>
internal static class MatSample
{
    /// <summary>40 samples of two leads: the first counts up from 0, and the second from 100.</summary>
    public static double[,] Signal(bool timeRunsDown = true)
    {
        double[,] signal = timeRunsDown ? new double[40, 2] : new double[2, 40];
        for (int i = 0; i < 80; i++)
        {
            signal[timeRunsDown ? i / 2 : i % 2, timeRunsDown ? i % 2 : i / 2] = (i / 2) + (100 * (i % 2));
        }

        return signal;
    }

    public static Dictionary<string, object> Variables(bool timeRunsDown = true) =>
        new()
        {
            ["name"] = TextSamples.Identity,
            ["study"] = new Dictionary<string, object>
            {
                ["x"] = Signal(timeRunsDown),
                ["Fs"] = new double[,]
                {
                    { 250 },
                },
                ["units"] = "mV",
            },
        };

    public static byte[] Level5(bool isCompressed, Dictionary<string, object> variables) =>
        [
            .. Header("5.0", 1),
            .. variables
                .Select(variable => Matrix(variable.Key, variable.Value))
                .SelectMany(bytes => isCompressed ? Compress(bytes) : bytes),
        ];

    public static byte[] Hdf5(Dictionary<string, object> variables)
    {
        static T Fill<T>(T group, Dictionary<string, object> members)
            where T : H5Group
        {
            foreach ((string name, object value) in members)
            {
                (H5Object item, string kind) = value switch
                {
                    double[,] matrix => (
                        new H5Dataset(ByColumn(matrix), fileDims: [(ulong)matrix.GetLength(1), (ulong)matrix.GetLength(0)]),
                        "double"
                    ),
                    string text => (
                        new H5Dataset(text.Select(letter => (ushort)letter).ToArray(), fileDims: [(ulong)text.Length, 1]),
                        "char"
                    ),
                    _ => ((H5Object)Fill(new H5Group(), (Dictionary<string, object>)value), "struct"),
                };
                item.Attributes["MATLAB_class"] = kind;
                group[name] = item;
            }

            return group;
        }

        using var stream = new MemoryStream();
        Fill(new H5File(), variables).Write(stream, new H5WriteOptions { UserBlockSize = 512 });
        return [.. Header("7.3", 2), .. stream.ToArray().AsSpan(128)];
    }

    private static byte[] Header(string version, byte code) =>
        [.. Encoding.ASCII.GetBytes($"MATLAB {version} MAT-file".PadRight(124)), 0, code, .. "IM"u8];

    private static double[] ByColumn(double[,] matrix) =>
        [.. Enumerable.Range(0, matrix.Length).Select(i => matrix[i % matrix.GetLength(0), i / matrix.GetLength(0)])];

    private static byte[] Words(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Element(int type, byte[] data) => [.. Words(type, data.Length), .. data, .. new byte[-data.Length & 7]];

    private static byte[] Matrix(string name, object value)
    {
        (int arrayClass, int rows, int columns, byte[] body) = value switch
        {
            double[,] matrix => (
                6,
                matrix.GetLength(0),
                matrix.GetLength(1),
                Element(9, [.. ByColumn(matrix).SelectMany(BitConverter.GetBytes)])
            ),
            string text => (4, 1, text.Length, Element(4, Encoding.Unicode.GetBytes(text))),
            string[] cells => (1, 1, cells.Length, [.. cells.SelectMany(cell => Matrix("", cell))]),
            _ => (2, 1, 1, Fields((Dictionary<string, object>)value)),
        };
        return Element(
            14,
            [
                .. Element(6, Words(arrayClass, 0)),
                .. Element(5, Words(rows, columns)),
                .. Element(1, Encoding.ASCII.GetBytes(name)),
                .. body,
            ]
        );
    }

    private static byte[] Fields(Dictionary<string, object> fields) =>
        [
            .. Words(0x0004_0005, 32),
            .. Element(1, Encoding.ASCII.GetBytes(string.Concat(fields.Keys.Select(field => field.PadRight(32, '\0'))))),
            .. fields.Values.SelectMany(field => Matrix("", field)),
        ];

    private static byte[] Compress(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(bytes);
        }

        return [.. Words(15, packed.ToArray().Length), .. packed.ToArray()];
    }
}
