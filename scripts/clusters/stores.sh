# shellcheck shell=bash disable=SC2154 # common.sh sets those.
# HDFS and S3 as the place of inputs, configurations and results, and the driver's death there.

check_store() { # a URI that has the folder "data", the class of its file system, and the paths to die before
  local scheme=${1%%:*} command before earlier step=0
  for command in "${commands[@]}"; do
    run_locally "$command"
    flags_of "$command" "$1/out" "$1/data"
    submit_here "$scheme-$command" target/robroc.jar "${flags[@]}" || fail "$command; see $work/$scheme-$command.log"
    as_local "$command" "$1/out/$command"
    echo "ok: $command on $scheme"
  done

  printf 'include "model"\ninput = cohort.csv\noutput = beside\n' >"$work/fit.conf"
  printf 'formula = "marker ~ age + sex"\nstatus = status\nid = id\nat = "age=40"\nfpf = 0.1\nby = site\n' >"$work/model.conf"
  files -put "$work/fit.conf" "$work/model.conf" "$1/data"
  submit_here "$scheme-config" target/robroc.jar fit --config "$1/data/fit.conf" --csv || fail "--config; see $work/$scheme-config.log"
  as_local sites "$1/data/beside"
  echo "ok: --config, and the paths in it, on $scheme"

  compile HaltingFileSystem
  for before in "${@:3}"; do
    step=$((step + 1))
    flags_of simulate "$1/out" "$1/data"
    submit_here "$scheme-halt$step" --conf "spark.hadoop.fs.$scheme.impl=io.robroc.cluster.HaltingFileSystem" \
      --conf "spark.hadoop.halt.real=$2" --conf "spark.hadoop.halt.before=$before" target/robroc.jar "${flags[@]}" --overwrite &&
      fail "the driver outlived $before"
    earlier=$(files -ls -C "$1/out/simulate*/run.json") || fail "no result is whole after a death before $before"
    for earlier in $earlier; do as_local simulate "${earlier%/run.json}"; done
    submit_here "$scheme-resume$step" target/robroc.jar "${flags[@]}" --overwrite --resume || fail "see $work/$scheme-resume$step.log"
    as_local simulate "$1/out/simulate"
    # So that the next death must leave a whole result of its own.
    files -rm -r -f "$1/out/simulate.earlier-*" >/dev/null
    echo "ok: death before the rename to $before on $scheme, and --resume"
  done
}

check_hdfs() {
  start_hadoop
  check_store hdfs:// org.apache.hadoop.hdfs.DistributedFileSystem '.*/simulate.earlier-[^/]*' '.*/out/simulate'
}

free_port() {
  local port
  while port=$((20000 + RANDOM % 2000)) && grep -qi ":$(printf %04x "$port") " /proc/net/tcp{,6}; do :; done
  echo "$port"
}

check_s3() {
  local weed port
  weed=$(command -v weed || echo "$root/target/seaweedfs/bin/weed")
  if [[ ! -x $weed ]]; then
    command -v micromamba >/dev/null || fail "s3 needs SeaweedFS. Put weed or micromamba on the PATH"
    micromamba create -q -y -p "$root/target/seaweedfs" -c conda-forge seaweedfs
  fi
  assemble 3.5.10 2.12 1.10.0 s3
  port=$(free_port)
  mkdir -p "$work/weed"
  AWS_ACCESS_KEY_ID=robroc AWS_SECRET_ACCESS_KEY=loopback "$weed" server -dir="$work/weed" -ip=127.0.0.1 -ip.bind=127.0.0.1 \
    -master.telemetry=false -master.volumeSizeLimitMB=256 -volume.max=32 -master.port=$((port + 1)) -volume.port=$((port + 2)) \
    -filer.port=$((port + 3)) -s3 -s3.port="$port" -s3.port.iceberg=0 >"$work/weed.log" 2>&1 &
  daemons+=($!)
  await "SeaweedFS's start" grep -q 'Start Seaweed S3' "$work/weed.log"
  echo 's3.bucket.create -name registry' | "$weed" shell -master="127.0.0.1:$((port + 1))" >>"$work/weed.log" 2>&1
  site_xml "fs.s3a.endpoint=http://127.0.0.1:$port" fs.s3a.endpoint.region=us-east-1 fs.s3a.path.style.access=true \
    fs.s3a.aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider fs.s3a.access.key=robroc \
    fs.s3a.secret.key=loopback >"$HADOOP_CONF_DIR/core-site.xml"
  export AWS_EC2_METADATA_DISABLED=true
  cp conf/skewed-errors.conf "$work/data"
  files -put -d "$work/data" s3a://registry/data
  check_store s3a://registry org.apache.hadoop.fs.s3a.S3AFileSystem '.*/simulate/run.unfinished' \
    '.*/out/simulate/summary.parquet/part-00001.*' '.*/out/simulate/run.json'
}
