// Scans every genome of a sample sheet with gapscan. docs/pipelines.md is the manual.

include { GAPSCAN } from './modules/gapscan/main'
include { MULTIQC } from './modules/multiqc/main'
include { TABIX } from './modules/tabix/main'

// Returns a meta map and a file for each row. Paths are relative to the sheet.
def readSheet(sheet) {
    def rows = sheet.splitCsv(header: true, strip: true, quote: '"', sep: sheet.extension == 'tsv' ? '\t' : ',')
    def samples = rows.findAll { row -> row.values().any() }.collect { row ->
        if (!row.fasta || !(row.sample ==~ /\w[\w.-]*/)) {
            error("${sheet}: each row needs a fasta, and a sample of letters, digits, _, . and -; found ${row}")
        }
        def command = row.command ?: params.command
        if (!(command in ['repeats', 'subreps', 'runs', 'arrays', 'diverged'])) {
            error("${sheet}: the command of ${row.sample} is ${command}; choose repeats, subreps, runs, arrays or diverged")
        }
        def fasta = row.fasta.contains('://') ? row.fasta : sheet.parent.resolve(row.fasta)
        [[id: row.sample, command: command, args: row.args ?: ''], file(fasta, checkIfExists: true)]
    }
    if (!samples) {
        error("${sheet}: no samples")
    }
    def twice = samples.countBy { sample -> sample[0].id }.find { entry -> entry.value > 1 }
    if (twice) {
        error("${sheet}: sample ${twice.key} is listed twice")
    }
    return samples
}

workflow {
    def samples = channel.fromList(readSheet(file(params.samples, checkIfExists: true)))
    GAPSCAN(samples, samples.map { meta, _fasta -> meta.command })
    TABIX(GAPSCAN.out.bed.join(GAPSCAN.out.gff))
    MULTIQC(GAPSCAN.out.multiqc.map { _meta, table -> table }.collect(sort: true))

    channel.topic('versions')
        .map { _process, tool, version -> "${tool}: ${version}" }
        .unique()
        .collectFile(name: 'versions.yml', storeDir: params.outdir, newLine: true, sort: true)
}
